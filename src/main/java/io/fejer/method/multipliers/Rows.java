package io.fejer.method.multipliers;

import io.fejer.curvature.Gram;
import io.fejer.curvature.RowSample;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/** Where the method meets the rows: on the driver if they fit there, and otherwise by passes. */
sealed interface Rows permits DriverRows, MergedRows, DistributedRows {
  /** Whether the Hessian of the smooth losses is exact. */
  boolean hasExactLosses();

  Survey.Partial survey(Survey survey);

  /**
   * What the rows give at a point.
   *
   * @param columns those of the sums, which have been taken from there
   * @param hessian the Hessian of the rows that the driver has, whole or sampled
   * @param summed that of any others, in some columns
   */
  record Found(
      GradientPass.Partial sums,
      ColumnTotals.Columns columns,
      Gram hessian,
      Function<int[], List<Gram>> summed,
      boolean isExact,
      Witnesses witnesses) {}

  /** Draws rows that have curvature. */
  interface Witnesses {
    /** At most so many, by their leverage in the columns whose weight is not 0. */
    RowSample draw(int rows, double[] weights);
  }

  Found at(Families families, Augmentation augmentation, double[] x);

  /** The rows' slope along a step, as a function of its length. */
  DoubleUnaryOperator slopeAlong(
      Families families, Augmentation augmentation, double[] x, double[] step);
}
