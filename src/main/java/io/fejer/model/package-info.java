/**
 * The problem, which knows no engine, method or file:
 *
 * <pre>
 * minimize   h(x) + sum of the row terms
 * subject to g_i(x) <= 0 for every constraint row i, and x in X0.
 * </pre>
 *
 * Each term, loss, constraint and domain owns all of its mathematics, so that no method and no
 * check asks for its type. Internal, but for {@link io.fejer.model.RowFunction}, {@link
 * io.fejer.model.Operator} and {@link io.fejer.model.BadInputException}.
 */
@NullMarked
package io.fejer.model;

import org.jspecify.annotations.NullMarked;
