package io.fejer.model.domain;

import io.fejer.linalg.Vectors;
import io.fejer.model.ConicForm;
import io.fejer.model.Copies;
import io.fejer.model.constraint.Cut;
import java.io.Serializable;

/** The simple set X0, which is closed, convex and not empty. */
public sealed interface Domain extends Serializable permits Box, Ball, Simplex, L1Ball, Product {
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

  /** Whether a point of the set stays in it for ever along a direction. */
  default boolean holdsRay(double[] d) {
    return Vectors.largestMagnitude(d) == 0;
  }

  /** The set in which each of several copies of the variables lies in this one. */
  default Domain copied(Copies copies) {
    return new Product(this, copies);
  }

  /** The bounds that the set puts on single variables. */
  default Box bounds(int dimension) {
    return Box.everywhere(dimension);
  }

  /** Writes down the constraint on all the variables, and tells how to read its multiplier. */
  ConicForm.Dual addConicForm(ConicForm form, int dimension);

  int multiplierLength(int dimension);

  /** The cut that a multiplier of that constraint gives. It is valid for any numbers. */
  Cut cut(double[] multiplier, double[] x);
}
