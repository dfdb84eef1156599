package io.fejer.model;

import io.fejer.linalg.Row;
import java.util.List;

/** Where a constraint or a domain writes itself down in linear rows and second-order cones. */
public interface ConicForm {
  /** Reads a row's multipliers, laid end to end, from those of all cones of the solved problem. */
  @FunctionalInterface
  interface Dual {
    double[] in(double[][] z);
  }

  /** Adds a variable after x, and returns its index. */
  int variable();

  /**
   * lower <= a.x <= upper. It has one multiplier, or one for each side, which is positive at the
   * upper bound.
   */
  Dual linear(Row a, double lower, double upper);

  /**
   * |M x - center| <= radius for each center, with one shape M. Each multiplier is a vector u that
   * points from the center toward M x.
   */
  List<Dual> balls(List<Row> shape, List<double[]> centers, double[] radii);

  /** |M x| <= x[variable]. Its multiplier is a vector that points along M x. */
  Dual normAtMost(List<Row> shape, int variable);
}
