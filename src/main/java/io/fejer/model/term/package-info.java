/** The terms of the objective that need no rows. Internal. */
@NullMarked
package io.fejer.model.term;

import org.jspecify.annotations.NullMarked;
