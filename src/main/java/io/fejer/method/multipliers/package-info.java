/**
 * The method of multipliers, for problems too wide to factor. Write the problem as h(x) plus the
 * sum of phi_i(a_i.x), where phi_i is a loss or the indicator of a row's bounds. With multipliers y
 * and a penalty sigma, an outer step is
 *
 * <pre>
 * x  = argmin h(x) + sum of max over s of [ s a_i.x - phi_i*(s) - (s - y_i)^2 / (2 sigma) ]
 * y_i = the s that attains its maximum.
 * </pre>
 *
 * That is the proximal point method on the dual (Rockafellar, "Augmented Lagrangians and
 * applications of the proximal point algorithm in convex programming", 1976). The inner problem is
 * smooth but for h, and only rows whose s is strictly inside its interval have curvature, so
 * Newton's method on it is cheap (Li, Sun and Toh, "A highly efficient semismooth Newton augmented
 * Lagrangian method for solving lasso problems", 2018). A smooth loss needs no multipliers of its
 * own. Internal.
 */
@NullMarked
package io.fejer.method.multipliers;

import org.jspecify.annotations.NullMarked;
