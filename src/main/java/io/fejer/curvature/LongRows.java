package io.fejer.curvature;

import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The few rows that hold most of a matrix's entries, as the common words do in the dual of a fit to
 * texts. Each gives A'WA an outlying eigenvalue, which costs conjugate gradients a step or more. A
 * preconditioner keeps them whole, and leaves the others to the diagonal.
 */
record LongRows(int[] places, DesignMatrix design) {
  /**
   * The share of its diagonal that a column keeps at least. One that lies in the long rows alone
   * would otherwise take steps without bound.
   */
  private static final double FLOOR = 0.01;

  private static final LongRows NONE =
      new LongRows(new int[0], DesignMatrix.of(SparseMatrix.of(List.of(), 0)));

  /** The most rows that each have more entries than there are of them; none if they hold few. */
  static LongRows of(Matrix given) {
    if (!(given instanceof SparseMatrix rows)) {
      return NONE;
    }
    // Rows that are fewer than their lengths cannot hold half of the entries if none is longer.
    double shortest = Math.sqrt(rows.entries() / 2.0);
    int[] lengths = new int[rows.rows()];
    Arrays.setAll(lengths, rows::length);
    if (Vectors.where(lengths.length, i -> lengths[i] > shortest).length == 0) {
      return NONE;
    }
    Arrays.sort(lengths);
    int count = 0;
    double entries = 0;
    while (count < lengths.length && lengths[lengths.length - 1 - count] > count + 1) {
      entries += lengths[lengths.length - ++count];
    }
    if (2 * entries <= rows.entries() || 2 * count > rows.columns()) {
      return NONE;
    }
    int least = lengths[lengths.length - count];
    int[] places = Vectors.where(lengths.length, i -> rows.length(i) >= least);
    return new LongRows(places, DesignMatrix.of(rows.select(places)));
  }

  /** The work of {@link #factor}. */
  double price() {
    return places.length == 0 ? Double.POSITIVE_INFINITY : design.factorizations().byRows().price();
  }

  UnaryOperator<double[]> factor(Gram gram, Cancellation cancellation) {
    double[] weights = Vectors.gather(gram.weights(), places);
    double[] rest = gram.diagonal();
    double[] own = new Gram(design, weights, new double[rest.length]).diagonal();
    for (int j = 0; j < rest.length; j++) {
      rest[j] = Math.max(rest[j] - own[j], FLOOR * rest[j]);
    }
    return design
        .factorizations()
        .byRows()
        .factor()
        .apply(new Gram(design, weights, rest), cancellation);
  }
}
