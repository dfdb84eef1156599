package io.fejer.curvature;

import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Vectors;
import java.util.IdentityHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the factor that preconditions a Gram matrix. That is its own where it is cheap. Otherwise
 * the entries that a column's shift outweighs are left to the diagonal, which leaves the rows near
 * their kinks and the columns away from theirs (constraint reduction: Tits, Absil and Woessner,
 * 2006).
 */
final class Preconditioner {
  /** The entries that a column leaves out add up to at most this share of its shift. */
  private static final double NEGLIGIBLE = 0.5;

  private final Gram gram;

  /** Its diagonal. */
  private final double[] whole;

  private final Cancellation cancellation;
  private @Nullable Gram reduced;
  private final IdentityHashMap<Gram, UnaryOperator<double[]>> factors = new IdentityHashMap<>();
  private @Nullable UnaryOperator<double[]> ofColumns;
  private boolean hasTriedColumns;
  private int[] columns = {};
  private double[] diagonal = {};

  /** Whether it ordered rows whose factor was then too dear. */
  boolean isInVain;

  /** Whether the last factor that it gave is of the whole matrix, and exact but for rounding. */
  boolean isExact;

  Preconditioner(Gram gram, double[] whole, Cancellation cancellation) {
    this.whole = whole;
    this.gram = gram;
    this.cancellation = cancellation;
  }

  /** A factor that takes no more than this work, or null. */
  @Nullable UnaryOperator<double[]> within(double work) {

    Factorizations own = gram.design().factorizations();
    double most = Math.min(work, own.fewSolves());
    if (own.isQuickToOrder()
        && own.leastPrice() <= most
        && own.best(cancellation).price() <= most) {
      isExact = own.isByColumns(cancellation);
      return factor(gram);
    }
    isExact = false;
    if (work <= own.fewSolves() / 2 + Cost.WARM_UP) {
      return null;
    }
    if (reduced == null) {
      reduced = reduce();
    }
    Factorizations ways = reduced.design().factorizations();
    if (ways.leastCost() > work) {
      return null;
    }
    isInVain = ways.best(cancellation).price() > work;
    if (isInVain) {
      return null;
    }
    return beside(diagonal, columns, factor(reduced));
  }

  /** z'Dz, for the diagonal D. */
  double squaredSize(double[] z) {
    return Vectors.dot(Vectors.times(whole, z), z);
  }

  /** A factor for some columns, and a diagonal for the others. */
  static UnaryOperator<double[]> beside(
      double[] diagonal, int[] columns, UnaryOperator<double[]> factor) {
    return b -> {
      double[] x = new double[b.length];
      for (int j = 0; j < x.length; j++) {
        x[j] = diagonal[j] > 0 ? b[j] / diagonal[j] : 0;
      }
      double[] part = factor.apply(Vectors.gather(b, columns));
      for (int c = 0; c < part.length; c++) {
        x[columns[c]] = part[c];
      }
      return x;
    };
  }

  private UnaryOperator<double[]> factor(Gram of) {
    return factors.computeIfAbsent(
        of,
        unused -> of.design().factorizations().best(cancellation).factor().apply(of, cancellation));
  }

  /**
   * What serves until there is a factor: that of the {@link LongRows} within this work, that of the
   * {@link LongColumns}, or null.
   */
  @Nullable UnaryOperator<double[]> meanwhile(double work) {
    LongRows rows = gram.design().longRows();
    if (rows.price() <= work) {
      return rows.factor(gram, cancellation);
    }
    if (!hasTriedColumns) {
      ofColumns = LongColumns.factor(gram, whole, cancellation);
      hasTriedColumns = true;
    }
    return ofColumns;
  }

  /** Where a shift is negative, rows cancel, and none may lose an entry. */
  private Gram reduce() {
    columns = Vectors.all(gram.size());
    diagonal = gram.shifts().clone();
    if (Vectors.where(diagonal.length, j -> diagonal[j] < 0).length > 0) {
      return gram;
    }
    SparseMatrix rows = gram.design().sparse();
    int[] counts = rows.counts();
    int most = rows.entries();
    SparseMatrix kept =
        new SparseMatrix(gram.size(), new int[rows.rows() + 1], new int[most], new double[most]);
    for (int i = 0, next = 0; i < rows.rows(); kept.starts()[++i] = next) {
      for (int n = rows.starts()[i]; n < rows.starts()[i + 1]; n++) {
        int j = rows.indices()[n];
        double square = gram.weights()[i] * rows.value(n) * rows.value(n);
        if (Math.abs(square) * counts[j] > NEGLIGIBLE * gram.shifts()[j]) {
          kept.indices()[next] = j;
          kept.stored()[next++] = rows.value(n);
        } else {
          diagonal[j] += square;
        }
      }
    }
    if (kept.entries() == most) {
      return gram;
    }
    int[] left = kept.counts();
    columns = Vectors.where(left.length, j -> left[j] > 0);
    int[] used = Vectors.where(kept.rows(), i -> kept.length(i) > 0);
    return new Gram(
        DesignMatrix.of(kept.select(used, columns)),
        Vectors.gather(gram.weights(), used),
        Vectors.gather(diagonal, columns));
  }
}
