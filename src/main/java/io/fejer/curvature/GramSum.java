package io.fejer.curvature;

import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Row;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The upper triangle of A'WA, as the executors sum it block by block. It holds only the entries
 * that some row has, and gives up beyond a number of them.
 */
public final class GramSum implements Serializable {
  /** Up to this many columns, a dense square is summed faster than a table is searched. */
  private static final int MOST_DENSE = 2048;

  /** One search of the table, in the units of {@link Cost}. */
  private static final double SEARCH = 10 * Cost.ENTRY;

  /**
   * Sums over many rows are good to about this share of the diagonal, which is added to keep them
   * semidefinite.
   */
  private static final double ERROR = 1e-11;

  /** An entry counts as this many values of a table, with its factor. */
  public static final int ENTRY_VALUES = 3;

  private final int size;
  private final long most;

  /** Until the blocks end, the terms go to the square if there is one, and else to the table. */
  private transient double[][] square;

  private transient PairTable table = new PairTable();
  private transient GramEntries entries;
  private SparseMatrix upper;
  private boolean hasGivenUp;

  public GramSum(int size, long most) {
    this.size = size;
    this.most = most;
    square =
        size <= MOST_DENSE && size * (size + 1L) / 2 <= most
            ? new double[size][size]
            : new double[0][];
    entries = new GramEntries(size, table);
    upper = SparseMatrix.of(List.of(), size);
  }

  /** What a row with this many entries costs. */
  public static double cost(double entries, int size) {
    return size <= MOST_DENSE ? Cost.square(entries, size) : SEARCH * entries * entries / 2;
  }

  /** The most that a finished sum takes. */
  public static long bytes(int size, long most) {
    return (Integer.BYTES + Double.BYTES) * Math.min(most, (long) size * size / 2);
  }

  public boolean isComplete() {
    return !hasGivenUp;
  }

  public void giveUp() {
    hasGivenUp = true;
  }

  public void add(Matrix block, double[] weights) {
    if (square.length > 0) {
      Gram.of(block, weights).addTo(square, null, Cancellation.NEVER);
      return;
    }
    // A block of long rows alone could fill the heap.
    Matrix rows = block.isSparse() ? block : block.sparse();
    int parts =
        (int) Math.min(rows.rows(), 1 + Math.pow(rows.entries(), 2) / rows.rows() / (most + 1.0));
    for (int part = 0; part < parts && isComplete(); part++) {
      entries.add(rows, weights, rows.startOf(part, parts), rows.startOf(part + 1, parts));
      if (entries.waiting() > most) {
        entries.flush();
      }
      hasGivenUp = table.count() > most;
    }
  }

  /** Adds w a a', for the entries of a from one place to another, by increasing index. */
  public void addSquare(int[] indices, double[] a, int from, int to, double w) {
    for (int p = from; p < to; p++) {
      double scaled = w * a[p];
      if (square.length > 0) {
        double[] row = square[indices[p]];
        for (int q = p; q < to; q++) {
          row[indices[q]] += scaled * a[q];
        }
      } else {
        for (int q = p; q < to; q++) {
          table.add(indices[p], indices[q], scaled * a[q]);
        }
      }
    }
  }

  /** Adds to the entry i <= j, unless either is negative. */
  public void add(int i, int j, double term) {
    if (i >= 0 && j >= 0 && square.length > 0) {
      square[i][j] += term;
    } else if (i >= 0 && j >= 0 && isComplete()) {
      table.add(i, j, term);
      hasGivenUp = table.count() > most;
    }
  }

  /** Ends the blocks. */
  public GramSum finish() {
    if (isComplete()) {
      entries.flush();
      keep(square.length > 0 ? upperOfSquare() : table.upper(size));
    }
    square = new double[0][];
    table = new PairTable();
    entries = new GramEntries(size, table);
    return this;
  }

  private SparseMatrix upperOfSquare() {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Arrays.fill(square[i], 0, i, 0);
      rows.add(Row.sparse(Row.dense(square[i])));
    }
    return SparseMatrix.of(rows, size);
  }

  private void keep(SparseMatrix sum) {
    hasGivenUp |= sum.entries() > most;
    upper = hasGivenUp ? SparseMatrix.of(List.of(), size) : sum;
  }

  /** Adds a finished sum of later rows. */
  public void add(GramSum later) {
    hasGivenUp |= later.hasGivenUp;
    keep(hasGivenUp ? upper : upper.plus(later.upper));
  }

  /** The finished sum. */
  public Gram gram() {
    double[] values = upper.stored().clone();
    for (int i = 0; i < size; i++) {
      if (upper.length(i) > 0 && upper.indices()[upper.starts()[i]] == i) {
        values[upper.starts()[i]] *= 1 + ERROR;
      }
    }
    return Gram.ofEntries(new SparseMatrix(size, upper.starts(), upper.indices(), values), 1);
  }
}
