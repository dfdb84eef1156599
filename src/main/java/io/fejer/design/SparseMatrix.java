package io.fejer.design;

import io.fejer.linalg.Cores;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Compressed sparse rows: row i holds the entries from {@code starts[i]} to {@code starts[i + 1]},
 * by increasing index.
 *
 * @param stored the entries' values, or nothing if all are 1, as in a one-hot table. Such rows take
 *     a third of the memory, and their products half of the time.
 */
public record SparseMatrix(int columns, int[] starts, int[] indices, double[] stored)
    implements Matrix {
  /** A copy of some rows, from arrays that may be longer. */
  public static SparseMatrix copyOf(
      int columns, int rows, int[] starts, int[] indices, double[] values) {
    int entries = starts[rows];
    int ones = 0;
    while (ones < entries && values[ones] == 1) {
      ones++;
    }
    return new SparseMatrix(
        columns,
        Arrays.copyOf(starts, rows + 1),
        Arrays.copyOf(indices, entries),
        Arrays.copyOf(values, ones == entries ? 0 : entries));
  }

  /** Some rows, with every entry that they store. */
  public static SparseMatrix of(List<Row> rows, int columns) {
    int[] starts = new int[rows.size() + 1];
    for (int i = 0; i < rows.size(); i++) {
      starts[i + 1] = starts[i] + rows.get(i).values().length;
    }
    int[] indices = new int[starts[rows.size()]];
    double[] values = new double[indices.length];
    int next = 0;
    for (Row row : rows) {
      for (int n = 0; n < row.values().length; n++) {
        indices[next] = row.index(n);
        values[next++] = row.values()[n];
      }
    }
    return new SparseMatrix(columns, starts, indices, values);
  }

  /** A copy of some matrices, one below another. */
  public static SparseMatrix stack(List<? extends Matrix> given, int columns) {
    List<SparseMatrix> parts = new ArrayList<>();
    int rows = 0;
    int entries = 0;
    boolean binary = true;
    for (Matrix matrix : given) {
      SparseMatrix part = matrix.sparse();
      parts.add(part);
      rows += part.rows();
      entries += part.entries();
      binary &= part.isBinary();
    }
    SparseMatrix all =
        new SparseMatrix(
            columns, new int[rows + 1], new int[entries], new double[binary ? 0 : entries]);
    int row = 0;
    for (SparseMatrix part : parts) {
      int at = all.starts[row];
      System.arraycopy(part.indices, 0, all.indices, at, part.entries());
      if (!part.isBinary()) {
        System.arraycopy(part.stored, 0, all.stored, at, part.entries());
      } else if (!binary) {
        Arrays.fill(all.stored, at, at + part.entries(), 1);
      }
      for (int i = 1; i <= part.rows(); i++) {
        all.starts[++row] = at + part.starts[i];
      }
    }
    return all;
  }

  @Override
  public SparseMatrix sparse() {
    return this;
  }

  /** The entries of row i. */
  public int length(int i) {
    return starts[i + 1] - starts[i];
  }

  @Override
  public int startOf(int part, int parts) {
    if (part == 0 || part == parts) {
      return part == 0 ? 0 : rows();
    }
    int found = Arrays.binarySearch(starts, (int) ((long) entries() * part / parts));
    return found < 0 ? -found - 1 : found;
  }

  @Override
  public boolean isBinary() {
    return stored.length == 0;
  }

  /**
   * The value of entry n. The JIT's last tier moves the test out of a loop. The products have a
   * loop for each answer, since a short solve spends half of its time in the tier before.
   */
  public double value(int n) {
    return isBinary() ? 1 : stored[n];
  }

  @Override
  public int entries() {
    return starts[rows()];
  }

  @Override
  public int rows() {
    return starts.length - 1;
  }

  @Override
  public Row row(int i) {
    return new Row(
        Arrays.copyOfRange(indices, starts[i], starts[i + 1]),
        isBinary()
            ? Vectors.filled(starts[i + 1] - starts[i], 1)
            : Arrays.copyOfRange(stored, starts[i], starts[i + 1]));
  }

  @Override
  public double dot(int i, double[] x) {
    double sum = 0;
    int end = starts[i + 1];
    if (isBinary()) {
      for (int n = starts[i]; n < end; n++) {
        sum += x[indices[n]];
      }
    } else {
      for (int n = starts[i]; n < end; n++) {
        sum += stored[n] * x[indices[n]];
      }
    }
    return sum;
  }

  @Override
  public void multiply(double[] x, double[] out) {
    multiply(x, 0, rows(), out);
  }

  @Override
  public void addRows(double[] scales, double[] sum) {
    for (int i = 0; i < rows(); i++) {
      addRow(i, scales[i], sum);
    }
  }

  @Override
  public void addRow(int i, double scale, double[] sum) {
    int from = starts[i];
    int to = starts[i + 1];
    if (isBinary()) {
      for (int n = from; n < to; n++) {
        sum[indices[n]] += scale;
      }
    } else {
      for (int n = from; n < to; n++) {
        sum[indices[n]] += scale * stored[n];
      }
    }
  }

  /**
   * Adds w a a' for row i to the upper triangle of a square. Two of its rows share each loop, which
   * is short, and so mostly overhead.
   */
  public void addSquare(int i, double w, double[][] square) {
    int end = starts[i + 1];
    int p = starts[i];
    for (; p + 1 < end; p += 2) {
      double[] first = square[indices[p]];
      double[] second = square[indices[p + 1]];
      double ofFirst = w * value(p);
      double ofSecond = w * value(p + 1);
      first[indices[p]] += ofFirst * value(p);
      for (int q = p + 1; q < end; q++) {
        int j = indices[q];
        double value = value(q);
        first[j] += ofFirst * value;
        second[j] += ofSecond * value;
      }
    }
    if (p < end) {
      square[indices[p]][indices[p]] += w * value(p) * value(p);
    }
  }

  @Override
  public double productNorm(int i, double[] x) {
    double sum = 0;
    for (int n = starts[i]; n < starts[i + 1]; n++) {
      double product = value(n) * x[indices[n]];
      sum += product * product;
    }
    return Math.sqrt(sum);
  }

  @Override
  public double largestProduct(int i, double[] x) {
    double largest = 0;
    for (int n = starts[i]; n < starts[i + 1]; n++) {
      largest = Math.max(largest, Math.abs(value(n) * x[indices[n]]));
    }
    return largest;
  }

  @Override
  public void magnitudes(double[] x, double[] out) {
    for (int i = 0; i < rows(); i++) {
      double sum = 0;
      for (int n = starts[i]; n < starts[i + 1]; n++) {
        sum += Math.abs(value(n) * x[indices[n]]);
      }
      out[i] = sum;
    }
  }

  @Override
  public void addMagnitudes(double[] scales, double[] sum) {
    for (int i = 0; i < rows(); i++) {
      for (int n = starts[i]; n < starts[i + 1]; n++) {
        sum[indices[n]] += Math.abs(scales[i] * value(n));
      }
    }
  }

  @Override
  public void addSquares(double[] weights, double[] sum) {
    for (int i = 0; i < rows(); i++) {
      for (int n = starts[i]; n < starts[i + 1]; n++) {
        sum[indices[n]] += weights[i] * value(n) * value(n);
      }
    }
  }

  /** The sum of w_j a_j^2 in row i. */
  public double weightedSquares(int i, double[] weights) {
    double sum = 0;
    for (int n = starts[i], end = starts[i + 1]; n < end; n++) {
      sum += weights[indices[n]] * value(n) * value(n);
    }
    return sum;
  }

  @Override
  public void addRow(int i, double scale, double[] weights, double[] sum) {
    for (int n = starts[i], end = starts[i + 1]; n < end; n++) {
      sum[indices[n]] += scale * weights[indices[n]] * value(n);
    }
  }

  /** The same rows, with each column multiplied by its scale. */
  public SparseMatrix scaled(double[] scales) {
    double[] values = new double[entries()];
    for (int n = 0; n < values.length; n++) {
      values[n] = value(n) * scales[indices[n]];
    }
    return new SparseMatrix(columns, starts, indices, values);
  }

  /** Its sum with another of the same shape. */
  public SparseMatrix plus(SparseMatrix other) {
    int most = entries() + other.entries();
    SparseMatrix sum =
        new SparseMatrix(columns, new int[starts.length], new int[most], new double[most]);
    for (int i = 0, next = 0; i < rows(); sum.starts[++i] = next) {
      for (int p = starts[i], q = other.starts[i]; p < starts[i + 1] || q < other.starts[i + 1]; ) {
        int own = p < starts[i + 1] ? indices[p] : columns;
        int others = q < other.starts[i + 1] ? other.indices[q] : columns;
        sum.indices[next] = Math.min(own, others);
        sum.stored[next++] =
            (own <= others ? value(p++) : 0) + (others <= own ? other.value(q++) : 0);
      }
    }
    return new SparseMatrix(
        columns,
        sum.starts,
        Arrays.copyOf(sum.indices, sum.entries()),
        Arrays.copyOf(sum.stored, sum.entries()));
  }

  /** The entries of each column. */
  public int[] counts() {
    return counts(0, entries());
  }

  private int[] counts(int from, int to) {
    int[] counts = new int[columns];
    for (int n = from; n < to; n++) {
      counts[indices[n]]++;
    }
    return counts;
  }

  @Override
  public SparseMatrix transposed() {
    return transposedWithout(new int[0]);
  }

  /** The transpose, in which some columns, given in order, are left empty. */
  public SparseMatrix transposedWithout(int[] dropped) {
    int parts = Cores.parts(entries(), 4.0 * columns);
    int[][] next = new int[parts][];
    Cores.run(
        parts,
        part ->
            next[part] = counts(starts[startOf(part, parts)], starts[startOf(part + 1, parts)]));
    int[] ends = new int[columns + 1];
    for (int j = 0, at = 0, d = 0; j < columns; ends[++j] = at) {
      boolean isDropped = d < dropped.length && dropped[d] == j;
      d += isDropped ? 1 : 0;
      for (int[] own : next) {
        int count = isDropped ? 0 : own[j];
        own[j] = isDropped ? -1 : at;
        at += count;
      }
    }
    int kept = ends[columns];
    SparseMatrix byColumns =
        new SparseMatrix(rows(), ends, new int[kept], new double[isBinary() ? 0 : kept]);
    Cores.run(
        parts,
        part -> {
          for (int i = startOf(part, parts), end = startOf(part + 1, parts); i < end; i++) {
            spread(i, next[part], byColumns);
          }
        });
    return byColumns;
  }

  private void spread(int i, int[] next, SparseMatrix byColumns) {
    for (int n = starts[i]; n < starts[i + 1]; n++) {
      int at = next[indices[n]];
      if (at >= 0) {
        next[indices[n]]++;
        byColumns.indices[at] = i;
        if (!isBinary()) {
          byColumns.stored[at] = stored[n];
        }
      }
    }
  }

  @Override
  public SparseMatrix select(int[] rows) {
    int[] ends = new int[rows.length + 1];
    for (int r = 0; r < rows.length; r++) {
      ends[r + 1] = ends[r] + length(rows[r]);
    }
    SparseMatrix part =
        new SparseMatrix(
            columns,
            ends,
            new int[ends[rows.length]],
            new double[isBinary() ? 0 : ends[rows.length]]);
    for (int r = 0; r < rows.length; r++) {
      System.arraycopy(indices, starts[rows[r]], part.indices, ends[r], length(rows[r]));
      if (!isBinary()) {
        System.arraycopy(stored, starts[rows[r]], part.stored, ends[r], length(rows[r]));
      }
    }
    return part;
  }

  @Override
  public SparseMatrix select(int[] rows, int[] chosen) {
    int[] places = Matrix.places(chosen, columns);
    int parts = Cores.parts((double) entries() * rows.length / (rows() + 1), 0);
    int[] ends = new int[rows.length + 1];
    Cores.each(parts, rows.length, r -> ends[r + 1] = countKept(rows[r], places));
    for (int r = 0; r < rows.length; r++) {
      ends[r + 1] += ends[r];
    }
    int kept = ends[rows.length];
    SparseMatrix part =
        new SparseMatrix(chosen.length, ends, new int[kept], new double[isBinary() ? 0 : kept]);
    Cores.each(parts, rows.length, r -> keep(rows[r], places, part, r));
    return part;
  }

  private int countKept(int i, int[] places) {
    int count = 0;
    for (int n = starts[i], end = starts[i + 1]; n < end; n++) {
      count += ~places[indices[n]] >>> 31;
    }
    return count;
  }

  /**
   * Each entry is written, and then kept or not, since a branch would be guessed wrong too often.
   */
  private void keep(int i, int[] places, SparseMatrix part, int r) {
    boolean hasValues = !isBinary();
    for (int n = starts[i], next = part.starts[r], end = part.starts[r + 1]; next < end; n++) {
      int place = places[indices[n]];
      part.indices[next] = place;
      if (hasValues) {
        part.stored[next] = stored[n];
      }
      next += ~place >>> 31;
    }
  }

  /** The same rows, with their zeros. */
  public DenseMatrix dense() {
    double[] all = new double[rows() * columns];
    for (int i = 0; i < rows(); i++) {
      copyRow(i, all, i * columns);
    }
    return new DenseMatrix(rows(), columns, all);
  }

  @Override
  public void copyRow(int i, double[] zeros, int at) {
    for (int n = starts[i]; n < starts[i + 1]; n++) {
      zeros[at + indices[n]] = value(n);
    }
  }
}
