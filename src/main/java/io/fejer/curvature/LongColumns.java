package io.fejer.curvature;

import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Ranks;
import io.fejer.linalg.Vectors;
import io.fejer.linalg.random.Draws;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A preconditioner for the few columns that hold most of a large matrix's entries: its numbers, and
 * its common levels or words. They are the collinear ones. Their block is summed over a sample of
 * the rows and factored, and the other columns are left to the diagonal.
 */
final class LongColumns {
  /** A column is long if the sample has this many of its entries, and so its size to an eighth. */
  private static final int SAMPLED_ENTRIES = 64;

  /** The sample is at most one row in this many, so that copying it costs under a product. */
  private static final int LEAST_STRIDE = 8;

  /** This share of the diagonal is added, for directions that only other rows feel. */
  private static final double FLOOR = 1e-6;

  private LongColumns() {}

  /** It takes a few products' work. It is null where that would not pay. */
  static @Nullable UnaryOperator<double[]> factor(
      Gram gram, double[] diagonal, Cancellation cancellation) {
    double product = gram.productCost();
    if (product < Cost.UNNOTICED
        || !gram.rows().isSparse()
        || Arrays.stream(gram.weights()).anyMatch(weight -> weight < 0)
        || Arrays.stream(gram.shifts()).anyMatch(shift -> shift < 0)) {
      return null;
    }
    Sparsity sparsity = gram.design().sparsity();
    double stride = Math.max(LEAST_STRIDE, sparsity.squares / product);
    int[] columns =
        longest(sparsity.counts, SAMPLED_ENTRIES * stride, (int) Math.cbrt(3 * product));
    if (2L * Arrays.stream(columns).map(j -> sparsity.counts[j]).sum() <= gram.rows().entries()) {
      return null;
    }
    Gram sample = sample(gram, columns, stride);
    double[] shifts = sample.diagonal();
    for (int c = 0; c < columns.length; c++) {
      double whole = diagonal[columns[c]];
      shifts[c] = Math.max(gram.shifts()[columns[c]] + FLOOR * whole, whole / 2 - shifts[c]);
    }
    return Preconditioner.beside(
        diagonal, columns, GramFactor.regularized(sample.plus(shifts), cancellation)::solve);
  }

  private static int[] longest(int[] counts, double least, int most) {
    int[] columns = Vectors.where(counts.length, j -> counts[j] >= least);
    double[] own = Arrays.stream(columns).mapToDouble(j -> counts[j]).toArray();
    return Arrays.stream(Ranks.highest(own, own.length, most)).map(c -> columns[c]).toArray();
  }

  /** A row's chance is in proportion to its weight. */
  private static Gram sample(Gram gram, int[] columns, double stride) {
    double[] weights = gram.weights();
    double sure = stride * Vectors.sum(weights) / weights.length;
    int[] rows = Vectors.where(weights.length, i -> Draws.uniform(0, i) * sure < weights[i]);
    double[] own = new double[rows.length];
    Arrays.setAll(own, r -> Math.max(sure, weights[rows[r]]));
    return Gram.of(gram.rows().select(rows, columns), own);
  }
}
