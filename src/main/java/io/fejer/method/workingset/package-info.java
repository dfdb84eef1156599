/**
 * The default method: a cutting-plane method whose cuts are the rows themselves. Each pass at a
 * trial point returns the rows that matter near it, and the driver solves a small master problem
 * over the rows kept so far:
 *
 * <pre>
 * minimize   h(x) + sum over the losses of [ g.x + sum over sampled i of (w_i / pi_i) D_i(a_i.x) ]
 * subject to g_i(x) <= 0 for the kept constraint rows, and x in X0.
 * </pre>
 *
 * Here g is a loss's exact gradient at the center, pi_i is the chance with which row i was sampled,
 * and D_i is the linearization error of that row: how far its loss lies above its tangent at the
 * center. With pi_i = 1 in its place, the master problem is a relaxation, and its multipliers are a
 * certificate for the whole problem.
 *
 * <p>For constraints this is the sampling of Clarkson ("Las Vegas algorithms for linear and integer
 * programming when the dimension is small", 1995). For kinked losses it extends the preprocessing
 * of Portnoy and Koenker ("The Gaussian hare and the Laplacian tortoise", 1997), and for smooth
 * ones it is Newton's method with a sampled Hessian. A user's function enters by Kelley's cuts
 * (1960), taken at central points as by Goffin, Haurie and Vial (1992). Internal.
 */
@NullMarked
package io.fejer.method.workingset;

import org.jspecify.annotations.NullMarked;
