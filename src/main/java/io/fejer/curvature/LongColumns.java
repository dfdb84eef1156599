package io.fejer.curvature;

import io.fejer.design.Matrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Ranks;
import io.fejer.linalg.Vectors;
import io.fejer.linalg.random.Draws;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The few columns that hold most of a large matrix's entries: its numbers, and its common levels or
 * words. They are the collinear ones. Their block is summed over a sample of the rows.
 *
 * @param stride the sample has one row in so many
 */
record LongColumns(int[] columns, double stride) {
  /** A column is long if the sample has this many of its entries, and so its size to an eighth. */
  private static final int SAMPLED_ENTRIES = 64;

  /** The sample is at most one row in this many, so that copying it costs under a product. */
  private static final int LEAST_STRIDE = 8;

  /** This share of the diagonal is added, for directions that only other rows feel. */
  private static final double FLOOR = 1e-6;

  /**
   * Those of some rows, if they hold most of the entries.
   *
   * @param squares the work of summing a dense A'WA
   */
  static Optional<LongColumns> of(Matrix rows, int[] counts, double squares) {
    double product = Cost.product(rows.rows(), rows.columns(), rows.entries());
    double stride = Math.max(LEAST_STRIDE, squares / product);
    int[] columns = longest(counts, SAMPLED_ENTRIES * stride, (int) Math.cbrt(3 * product));
    return 2L * Arrays.stream(columns).map(j -> counts[j]).sum() > rows.entries()
        ? Optional.of(new LongColumns(columns, stride))
        : Optional.empty();
  }

  /**
   * A preconditioner that factors their block, and leaves the other columns to the diagonal. It
   * takes a few products' work, and is null where that would not pay.
   */
  static @Nullable UnaryOperator<double[]> factor(
      Gram gram, double[] diagonal, Cancellation cancellation) {
    if (!gram.design().isLargeAndSparse()
        || Arrays.stream(gram.weights()).anyMatch(weight -> weight < 0)
        || Arrays.stream(gram.shifts()).anyMatch(shift -> shift < 0)) {
      return null;
    }
    Sparsity sparsity = gram.design().sparsity();
    LongColumns found = of(gram.rows(), sparsity.counts, sparsity.squares).orElse(null);
    if (found == null) {
      return null;
    }
    Gram sample =
        found.sample(
            gram.rows(),
            gram.weights(),
            Vectors.gather(gram.shifts(), found.columns),
            Vectors.gather(diagonal, found.columns));
    return Preconditioner.beside(
        diagonal, found.columns, GramFactor.regularized(sample, cancellation)::solve);
  }

  private static int[] longest(int[] counts, double least, int most) {
    int[] columns = Vectors.where(counts.length, j -> counts[j] >= least);
    double[] own = Arrays.stream(columns).mapToDouble(j -> counts[j]).toArray();
    return Arrays.stream(Ranks.highest(own, own.length, most)).map(c -> columns[c]).toArray();
  }

  /**
   * About their block, given its shifts and its diagonal. A row's chance is in proportion to its
   * weight, and no column is left with under half of its diagonal.
   */
  Gram sample(Matrix rows, double[] weights, double[] shifts, double[] diagonal) {
    double sure = stride * Vectors.sum(weights) / weights.length;
    int[] drawn = Vectors.where(weights.length, i -> Draws.uniform(0, i) * sure < weights[i]);
    double[] own = new double[drawn.length];
    Arrays.setAll(own, r -> Math.max(sure, weights[drawn[r]]));
    Gram sample = Gram.of(rows.select(drawn, columns), own);
    double[] raised = sample.diagonal();
    for (int c = 0; c < columns.length; c++) {
      raised[c] = Math.max(shifts[c] + FLOOR * diagonal[c], diagonal[c] / 2 - raised[c]);
    }
    return sample.plus(raised);
  }
}
