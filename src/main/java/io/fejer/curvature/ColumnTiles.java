package io.fejer.curvature;

import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cores;
import java.util.Arrays;

/**
 * Some long columns of a sparse matrix, stored column by column within tiles of rows. A tile's part
 * of a vector stays in the first cache, a row's number takes two bytes, and a value of 1 takes
 * none. So products take a fraction of the time of sparse rows, and read only the columns that they
 * need.
 */
final class ColumnTiles {
  private static final int ROWS = 4096;

  /** Some entries of a tile. Those of column c run from starts[c] to starts[c + 1]. */
  private record Runs(int[] starts, char[] rows, double[] values) {
    static Runs of(int[] counts, boolean hasValues) {
      int[] starts = new int[counts.length + 1];
      for (int c = 0; c < counts.length; c++) {
        starts[c + 1] = starts[c] + counts[c];
      }
      int entries = starts[counts.length];
      return new Runs(starts, new char[entries], new double[hasValues ? entries : 0]);
    }
  }

  private record Tile(Runs ones, Runs others) {}

  private final int rows;
  private final Tile[] tiles;
  private final int parts;

  ColumnTiles(SparseMatrix matrix, int[] columns) {
    rows = matrix.rows();
    tiles = new Tile[(rows + ROWS - 1) / ROWS];
    parts = Cores.parts(matrix.entries(), 0);
    int[] places = Matrix.places(columns, matrix.columns());
    Cores.each(parts, tiles.length, t -> tiles[t] = tile(matrix, t * ROWS, places, columns.length));
  }

  private static Tile tile(SparseMatrix matrix, int from, int[] places, int width) {
    int to = Math.min(matrix.rows(), from + ROWS);
    int[][] next = new int[2][width];
    for (int i = from; i < to; i++) {
      count(matrix, i, places, next);
    }
    Runs[] runs = {Runs.of(next[0], false), Runs.of(next[1], true)};
    Arrays.setAll(next, kind -> runs[kind].starts.clone());
    for (int i = from; i < to; i++) {
      spread(matrix, i, places, next, runs);
    }
    return new Tile(runs[0], runs[1]);
  }

  private static void count(SparseMatrix matrix, int i, int[] places, int[][] counts) {
    for (int n = matrix.starts()[i], end = matrix.starts()[i + 1]; n < end; n++) {
      int c = places[matrix.indices()[n]];
      if (c >= 0) {
        counts[matrix.value(n) == 1 ? 0 : 1][c]++;
      }
    }
  }

  private static void spread(SparseMatrix matrix, int i, int[] places, int[][] next, Runs[] runs) {
    for (int n = matrix.starts()[i], end = matrix.starts()[i + 1]; n < end; n++) {
      int c = places[matrix.indices()[n]];
      if (c >= 0 && matrix.value(n) == 1) {
        runs[0].rows[next[0][c]++] = (char) (i % ROWS);
      } else if (c >= 0) {
        runs[1].values[next[1][c]] = matrix.value(n);
        runs[1].rows[next[1][c]++] = (char) (i % ROWS);
      }
    }
  }

  /** Adds W A d to a sum, where d is for some of the columns. */
  void addProducts(int[] some, double[] d, double[] weights, double[] sum) {
    Cores.run(
        parts,
        part -> {
          double[] fits = new double[ROWS];
          for (int t = part; t < tiles.length; t += parts) {
            multiply(tiles[t], some, d, fits);
            addWeighted(fits, weights, t * ROWS, sum);
          }
        });
  }

  private static void multiply(Tile tile, int[] some, double[] d, double[] fits) {
    Arrays.fill(fits, 0);
    for (int n = 0; n < some.length; n++) {
      if (d[n] != 0) {
        addColumn(tile, some[n], d[n], fits);
      }
    }
  }

  private static void addColumn(Tile tile, int c, double scale, double[] fits) {
    char[] own = tile.ones.rows;
    for (int n = tile.ones.starts[c], end = tile.ones.starts[c + 1]; n < end; n++) {
      fits[own[n]] += scale;
    }
    own = tile.others.rows;
    for (int n = tile.others.starts[c], end = tile.others.starts[c + 1]; n < end; n++) {
      fits[own[n]] += scale * tile.others.values[n];
    }
  }

  private static void addWeighted(double[] fits, double[] weights, int from, double[] sum) {
    for (int i = from, end = Math.min(sum.length, from + ROWS); i < end; i++) {
      sum[i] += weights[i] * fits[i - from];
    }
  }

  /** For each of some columns, the sum of y_i a_i. */
  double[] sums(int[] some, double[] y) {
    double[] total = new double[some.length];
    Cores.sum(
        parts,
        total,
        (sum, part) -> {
          double[] own = new double[ROWS];
          for (int t = part; t < tiles.length; t += parts) {
            System.arraycopy(y, t * ROWS, own, 0, Math.min(ROWS, rows - t * ROWS));
            addSums(tiles[t], some, own, sum);
          }
        });
    return total;
  }

  private static void addSums(Tile tile, int[] some, double[] y, double[] sum) {
    for (int n = 0; n < some.length; n++) {
      sum[n] += sumOfOnes(tile.ones, some[n], y) + sumOfOthers(tile.others, some[n], y);
    }
  }

  /** Two sums, since one would wait for each addition in turn. */
  private static double sumOfOnes(Runs runs, int c, double[] y) {
    char[] own = runs.rows;
    int n = runs.starts[c];
    int end = runs.starts[c + 1];
    double even = 0;
    double odd = 0;
    for (; n < end - 1; n += 2) {
      even += y[own[n]];
      odd += y[own[n + 1]];
    }
    return even + odd + (n < end ? y[own[n]] : 0);
  }

  private static double sumOfOthers(Runs runs, int c, double[] y) {
    double sum = 0;
    for (int n = runs.starts[c], end = runs.starts[c + 1]; n < end; n++) {
      sum += y[runs.rows[n]] * runs.values[n];
    }
    return sum;
  }
}
