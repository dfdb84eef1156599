/**
 * The terms of the objective that are functions of a table's rows. Most are the weighted mean of a
 * loss phi(t) of the fitted value t = a.x. Every slope s gives the lower bound
 *
 * <pre>
 * phi(t) >= s t - phi*(s),
 * </pre>
 *
 * where phi* is the conjugate (Fenchel's inequality), and all proofs about losses rest on that.
 * Internal.
 */
@NullMarked
package io.fejer.model.loss;

import org.jspecify.annotations.NullMarked;
