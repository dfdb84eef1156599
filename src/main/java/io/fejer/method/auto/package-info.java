/** The choice of a method by the cost of its work on the driver. Internal. */
@NullMarked
package io.fejer.method.auto;

import org.jspecify.annotations.NullMarked;
