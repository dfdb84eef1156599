/** The constraints, one or two for each row of a table. Internal. */
@NullMarked
package io.fejer.model.constraint;

import org.jspecify.annotations.NullMarked;
