package io.fejer.model;

/**
 * A user's convex function h whose proximal operator is known. As a {@code custom} term without
 * data, it is taken through its prox by {@code dasm}, {@code inexact-prox} and {@code
 * accelerated-prox}. Elsewhere it is a plain {@link RowFunction}. Part of the API.
 */
public interface ProxFunction extends RowFunction {
  /** A new array u that minimizes {@code step h(u) + |u - x|^2 / 2}, for a positive step. */
  double[] prox(double[] x, double step);
}
