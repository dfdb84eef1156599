/**
 * The constraints g(x) <= 0, one or two for each row of a table. A multiplier turns a row into a
 * {@link io.fejer.model.constraint.Cut}, an affine function that is at most zero wherever the row
 * holds, and all proofs about constraints rest on that. Internal.
 */
@NullMarked
package io.fejer.model.constraint;

import org.jspecify.annotations.NullMarked;
