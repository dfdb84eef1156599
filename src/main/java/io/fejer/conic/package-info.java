/**
 * A primal-dual interior-point solver that stands alone: a {@link io.fejer.conic.ConicProblem} goes
 * into {@link io.fejer.conic.ConicSolver}, and a {@link io.fejer.conic.ConicSolution} comes out.
 *
 * <pre>
 * minimize  c.x + x'Px / 2 + sum over the cones of f(t),   t = G x - h,
 * </pre>
 *
 * where each {@link io.fejer.conic.Cone} has its own rows and its own convex f, which may be the
 * indicator of a set. With multipliers z, and slacks s that are complementary to y, the optimality
 * conditions and one Newton step on them are
 *
 * <pre>
 * c + P x + G'z = 0          [ P   G' ] [ dx ]   [ -dual residual   ]
 * t = (its value in s, z)    [ G  -D  ] [ dz ] = [ -primal residual ] + the centering terms,
 * s o y = mu
 * </pre>
 *
 * with a positive definite D from each cone. A {@link io.fejer.conic.KktSolver} solves that system.
 * The steps are those of Mehrotra ("On the implementation of a primal-dual interior point method",
 * 1992) with the scaling of Nesterov and Todd (1997), on the homogeneous embedding of Andersen and
 * Ye ("On a homogeneous algorithm for the monotone complementarity problem", 1999). The last step
 * jumps to the optimal face (Mehrotra and Ye, "Finding an interior point in the optimal face of
 * linear programs", 1993). Internal.
 */
@NullMarked
package io.fejer.conic;

import org.jspecify.annotations.NullMarked;
