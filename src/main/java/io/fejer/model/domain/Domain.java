package io.fejer.model.domain;

import java.io.Serializable;

/** The simple set X0, which is closed, convex and not empty. */
public sealed interface Domain extends Serializable permits Box, Ball, Simplex, L1Ball {
  /** The u in the set that minimizes the sum of {@code thresholds_j |u_j|} and |u - x|^2 / 2. */
  double[] shrinkOnto(double[] x, double[] thresholds);

  /** How far x lies outside, on the set's own scale; 0 inside. */
  double violation(double[] x);

  default double[] project(double[] x) {
    return shrinkOnto(x, new double[x.length]);
  }

  default boolean isBounded() {
    return true;
  }
}
