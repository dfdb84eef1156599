package io.fejer.method.multipliers;

import io.fejer.design.CodedMatrix;
import io.fejer.design.Field;
import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cores;
import io.fejer.linalg.Vectors;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For each variable, the gradient, the sum of the magnitudes of its terms, and the diagonal of the
 * Hessian. They lie side by side, since among a million variables each visit is a cache miss.
 */
final class ColumnTotals implements Serializable {
  private static final int GRADIENT = 0;
  private static final int MAGNITUDE = 1;
  private static final int DIAGONAL = 2;
  static final int FIELDS = 3;

  /** The three, each as a vector. */
  record Columns(double[] gradient, double[] magnitudes, double[] diagonal) {}

  private final TouchedSums all;

  /** The sums of the other cores' parts. They are zero between uses, and spare the collector. */
  private transient double @Nullable [][] spare;

  ColumnTotals(int dimension) {
    all = new TouchedSums(FIELDS * dimension);
  }

  /**
   * Adds the rows of a block, each with its weighted slope and curvature, to the variables from the
   * first on.
   */
  void add(Matrix rows, int first, double[] slopes, double[] curvatures) {
    if (rows.isSparse()) {
      addSparse(rows, first, slopes, curvatures);
      return;
    }
    double[][] own = new double[FIELDS][rows.columns()];
    rows.addRows(slopes, own[GRADIENT]);
    rows.addMagnitudes(slopes, own[MAGNITUDE]);
    rows.addSquares(curvatures, own[DIAGONAL]);
    for (int at = 0; at < FIELDS * rows.columns(); at++) {
      all.sums[FIELDS * first + at] += own[at % FIELDS][at / FIELDS];
    }
  }

  private void addSparse(Matrix rows, int first, double[] slopes, double[] curvatures) {
    int parts = Cores.parts(rows.entries(), 2.0 * all.sums.length);
    double[][] others =
        spare != null && spare.length >= parts - 1 ? spare : new double[parts - 1][all.sums.length];
    spare = others;
    Cores.run(
        parts,
        part ->
            new Terms(slopes, curvatures, first, part == 0 ? all.sums : others[part - 1])
                .add(rows, rows.startOf(part, parts), rows.startOf(part + 1, parts)));
    for (int part = 1; part < parts; part++) {
      Vectors.addScaled(all.sums, 1, others[part - 1]);
      Arrays.fill(others[part - 1], 0);
    }
  }

  /** What sparse rows add to some sums. */
  private record Terms(double[] slopes, double[] curvatures, int first, double[] sums) {
    void add(Matrix rows, int from, int to) {
      if (rows instanceof CodedMatrix coded) {
        for (Field field : coded.fields()) {
          if (field instanceof Field.Numbers numbers) {
            add(numbers, from, to);
          } else if (field instanceof Field.Levels levels) {
            add(levels.codes(), from, to);
          }
        }
        return;
      }
      SparseMatrix sparse = rows.sparse();
      for (int i = from; i < to; i++) {
        if (slopes[i] != 0 || curvatures[i] != 0) {
          add(sparse, i);
        }
      }
    }

    private void add(SparseMatrix rows, int i) {
      int[] indices = rows.indices();
      double[] stored = rows.stored();
      double slope = slopes[i];
      double curvature = curvatures[i];
      for (int n = rows.starts()[i], end = rows.starts()[i + 1]; n < end; n++) {
        double value = stored.length == 0 ? 1 : stored[n];
        add(indices[n], slope * value, Math.abs(slope * value), curvature * value * value);
      }
    }

    private void add(Field.Numbers field, int from, int to) {
      double[] values = field.values();
      double gradient = 0;
      double magnitude = 0;
      double diagonal = 0;
      for (int i = from; i < to; i++) {
        gradient += slopes[i] * values[i];
        magnitude += Math.abs(slopes[i] * values[i]);
        diagonal += curvatures[i] * values[i] * values[i];
      }
      add(field.column(), gradient, magnitude, diagonal);
    }

    private void add(int[] codes, int from, int to) {
      for (int i = from; i < to; i++) {
        if (codes[i] >= 0) {
          add(codes[i], slopes[i], Math.abs(slopes[i]), curvatures[i]);
        }
      }
    }

    private void add(int j, double gradient, double magnitude, double diagonal) {
      int at = FIELDS * (first + j);
      sums[at + GRADIENT] += gradient;
      sums[at + MAGNITUDE] += magnitude;
      sums[at + DIAGONAL] += diagonal;
    }
  }

  void add(ColumnTotals later) {
    Vectors.addScaled(all.sums, 1, later.all.sums);
  }

  /** Hands over the sums, and starts again from zero. */
  Columns take() {
    int n = all.sums.length / FIELDS;
    Columns taken = new Columns(new double[n], new double[n], new double[n]);
    for (int j = 0; j < n; j++) {
      taken.gradient[j] = all.sums[FIELDS * j + GRADIENT];
      taken.magnitudes[j] = all.sums[FIELDS * j + MAGNITUDE];
      taken.diagonal[j] = all.sums[FIELDS * j + DIAGONAL];
    }
    Arrays.fill(all.sums, 0);
    return taken;
  }
}
