package io.fejer.method.multipliers;

import io.fejer.linalg.Matrix;
import io.fejer.linalg.Row;
import io.fejer.linalg.SparseMatrix;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An unbiased sample of the Hessian's rows, with a cap on its entries. A row is kept with the
 * chance leverage / threshold, and the threshold rises until they fit (Duffield, Lund and Thorup,
 * "Priority sampling for estimation of arbitrary subset sums", 2007). A rare level's rows have the
 * most leverage.
 */
final class RowSample implements Serializable {
  /** The thresholds are the powers of this, so that partitions can agree on one. */
  private static final double RATIO = Math.sqrt(2);

  /** The level of a threshold that keeps every row which matters at all. */
  static final int LOWEST = -200;

  /**
   * A row with its weighted curvature.
   *
   * @param priority its leverage over a uniform draw
   */
  record Drawn(
      int family,
      long position,
      double slope,
      double curvature,
      double leverage,
      double priority) {}

  /**
   * A column with this many drawn rows is half trusted, since their sum is then good to about a
   * quarter.
   */
  private static final double TRUSTED = 16;

  private static final int FIELDS = 6;

  /** A sample with room to spare may grow sixteenfold. */
  private static final int GROWTH_LEVELS = 8;

  private long mostEntries;
  private int level;
  private double threshold;
  private int rows;
  private int[] starts = new int[2];
  private int[] indices = new int[0];
  private double[] values = new double[0];

  /**
   * The fields of each row's {@link Drawn}, side by side, since millions of objects travel slowly.
   */
  private double[] fields = new double[FIELDS];

  RowSample(long mostEntries, int level) {
    this.mostEntries = mostEntries;
    setLevel(level);
  }

  private void setLevel(int next) {
    level = Math.max(LOWEST, next);
    threshold = StrictMath.pow(RATIO, level);
  }

  /**
   * Where the next sample should start: low enough that it may grow, and no lower, to spare
   * copying.
   */
  int nextLevel() {
    return level - (hasRoom() ? GROWTH_LEVELS : 1);
  }

  int rows() {
    return rows;
  }

  boolean takes(double priority) {
    return priority >= threshold;
  }

  /** Whether the cap has room to spare, which it has when every curved row is held. */
  boolean hasRoom() {
    return level == LOWEST || 2L * starts[rows] < mostEntries;
  }

  /** Adds row i of a block. */
  void add(Matrix block, int i, Drawn drawn) {
    if (block instanceof SparseMatrix sparse) {
      add(sparse.indices(), sparse.values(), sparse.starts()[i], sparse.starts()[i + 1], drawn);
    } else {
      Row a = Row.sparse(block.row(i));
      add(
          IntStream.range(0, a.values().length).map(a::index).toArray(),
          a.values(),
          0,
          a.values().length,
          drawn);
    }
  }

  private void add(int[] columns, double[] entries, int from, int to, Drawn drawn) {
    int end = reserve(to - from) + to - from;
    System.arraycopy(columns, from, indices, starts[rows], to - from);
    System.arraycopy(entries, from, values, starts[rows], to - from);
    double[] own = {
      drawn.family,
      (double) drawn.position,
      drawn.slope,
      drawn.curvature,
      drawn.leverage,
      drawn.priority
    };
    System.arraycopy(own, 0, fields, FIELDS * rows, FIELDS);
    starts[++rows] = end;
    while (starts[rows] > mostEntries && rows > 1) {
      double least =
          IntStream.range(0, rows).mapToDouble(r -> drawn(r).priority).min().orElseThrow();
      raise(Math.max(level + 1, 2 * Math.getExponent(least) + 1));
    }
  }

  /** Lifts the cap of a partition's sample to that of the whole. */
  void allow(long entries) {
    mostEntries = entries;
  }

  void add(RowSample later) {
    if (later.level > level) {
      raise(later.level);
    }
    for (int r = 0; r < later.rows; r++) {
      if (takes(later.drawn(r).priority)) {
        add(later.indices, later.values, later.starts[r], later.starts[r + 1], later.drawn(r));
      }
    }
  }

  private int reserve(int entries) {
    if (rows + 2 > starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
      fields = Arrays.copyOf(fields, FIELDS * starts.length);
    }
    int needed = starts[rows] + entries;
    if (needed > indices.length) {
      indices =
          Arrays.copyOf(
              indices, (int) Math.max(needed, Math.min(mostEntries + entries, 2L * needed)));
      values = Arrays.copyOf(values, indices.length);
    }
    return starts[rows];
  }

  private void raise(int next) {
    setLevel(next);
    int kept = 0;
    for (int r = 0, from = 0; r < rows; r++) {
      int length = starts[r + 1] - from;
      if (takes(drawn(r).priority)) {
        System.arraycopy(indices, from, indices, starts[kept], length);
        System.arraycopy(values, from, values, starts[kept], length);
        System.arraycopy(fields, FIELDS * r, fields, FIELDS * kept, FIELDS);
        starts[kept + 1] = starts[kept] + length;
        kept++;
      }
      from += length;
    }
    rows = kept;
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    indices = Arrays.copyOf(indices, starts[rows]);
    values = Arrays.copyOf(values, starts[rows]);
    starts = Arrays.copyOf(starts, rows + 1);
    fields = Arrays.copyOf(fields, FIELDS * starts.length);
    out.defaultWriteObject();
  }

  Drawn drawn(int r) {
    int at = FIELDS * r;
    return new Drawn(
        (int) fields[at],
        (long) fields[at + 1],
        fields[at + 2],
        fields[at + 3],
        fields[at + 4],
        fields[at + 5]);
  }

  /**
   * What to add to the diagonal for the rows that were left out. A column gets all of their
   * curvature if none of them was drawn to stand for the others, and less for each that was.
   * Without it, Newton's step would run far along the directions that the sample happens to miss.
   */
  double[] doubts(double[] exactDiagonal) {
    double[] missing = exactDiagonal.clone();
    int[] standIns = new int[missing.length];
    for (int r = 0; r < rows; r++) {
      Drawn drawn = drawn(r);
      for (int n = starts[r]; n < starts[r + 1]; n++) {
        missing[indices[n]] -= drawn.curvature * values[n] * values[n];
        standIns[indices[n]] += drawn.leverage < threshold ? 1 : 0;
      }
    }
    Arrays.setAll(
        missing,
        j -> level == LOWEST ? 0 : Math.max(0, missing[j]) * TRUSTED / (standIns[j] + TRUSTED));
    return missing;
  }

  /**
   * The rows, each times the root of its curvature over its chance, in some of the columns.
   *
   * @param places each variable's place among those columns, or -1
   */
  SparseMatrix root(int[] places, int columns) {
    int[] ends = new int[rows + 1];
    int[] kept = new int[starts[rows]];
    double[] scaled = new double[kept.length];
    for (int r = 0, next = 0; r < rows; r++) {
      Drawn drawn = drawn(r);
      double root = Math.sqrt(drawn.curvature * Math.max(1, threshold / drawn.leverage));
      for (int n = starts[r]; n < starts[r + 1]; n++) {
        if (places[indices[n]] >= 0) {
          kept[next] = places[indices[n]];
          scaled[next++] = root * values[n];
        }
      }
      ends[r + 1] = next;
    }
    return new SparseMatrix(columns, ends, kept, scaled);
  }
}
