package io.fejer.model.rows;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What loading found in some rows of one table.
 *
 * @param rows the rows that were kept
 * @param sparseRows those of them that are stored as sparse rows
 * @param sparseEntries the entries of those
 * @param dropped the rows that the job asked to leave out
 * @param noted the blocks that have notes, in order
 */
public record TableStatistics(
    long rows,
    long sparseRows,
    long sparseEntries,
    List<ColumnStatistics> columns,
    long dropped,
    List<Noted> noted)
    implements Serializable {
  public static final TableStatistics EMPTY = new TableStatistics(0, List.of());

  public TableStatistics(long rows, List<ColumnStatistics> columns) {
    this(rows, 0, 0, columns, 0, List.of());
  }

  /** The mean number of coefficients that a row stores, in a problem of this dimension. */
  public double width(int dimension) {
    return rows == 0
        ? 0
        : (sparseEntries + (double) (rows - sparseRows) * dimension) / (double) rows;
  }

  /** The notes of a block, and the positions at which its rows start and end. */
  public record Noted(long start, long end, RowNotes notes) implements Serializable {}

  /** The sum of a named column, and how many of its values are finite, zero and negative. */
  public record ColumnStatistics(double sum, long finite, long zeros, long negatives)
      implements Serializable {
    private ColumnStatistics plus(ColumnStatistics other) {
      return new ColumnStatistics(
          sum + other.sum, finite + other.finite, zeros + other.zeros, negatives + other.negatives);
    }
  }

  public static TableStatistics of(Block block) {
    List<ColumnStatistics> columns = new ArrayList<>();
    for (double[] column : block.columns()) {
      double sum = 0;
      long finite = 0;
      long zeros = 0;
      long negatives = 0;
      for (int i = 0; i < block.rows(); i++) {
        sum += column[i];
        finite += Double.isFinite(column[i]) ? 1 : 0;
        zeros += column[i] == 0 ? 1 : 0;
        negatives += column[i] < 0 ? 1 : 0;
      }
      columns.add(new ColumnStatistics(sum, finite, zeros, negatives));
    }
    // The statistics go to the driver, and the rows' ids stay with the rows.
    RowNotes notes = new RowNotes(block.notes().dropped(), block.notes().names());
    return new TableStatistics(
        block.rows(),
        block.matrix().isSparse() ? block.rows() : 0,
        block.matrix().isSparse() ? block.matrix().entries() : 0,
        columns,
        notes.dropped().cardinality(),
        notes.isEmpty() ? List.of() : List.of(new Noted(0, block.rows(), notes)));
  }

  /** The statistics of these rows followed by the other's. */
  public TableStatistics plus(TableStatistics other) {
    List<Noted> all = noted;
    if (!other.noted.isEmpty()) {
      all = new ArrayList<>(noted);
      for (Noted later : other.noted) {
        all.add(new Noted(rows + later.start, rows + later.end, later.notes));
      }
    }
    return new TableStatistics(
        rows + other.rows,
        sparseRows + other.sparseRows,
        sparseEntries + other.sparseEntries,
        columnsWith(other),
        dropped + other.dropped,
        all);
  }

  private List<ColumnStatistics> columnsWith(TableStatistics other) {
    if (rows == 0 || other.rows == 0) {
      return rows == 0 ? other.columns : columns;
    }
    return IntStream.range(0, columns.size())
        .mapToObj(slot -> columns.get(slot).plus(other.columns.get(slot)))
        .toList();
  }

  /** The counts alone, which stay small however many rows were dropped. */
  TableStatistics withoutNotes() {
    return new TableStatistics(rows, sparseRows, sparseEntries, columns, dropped, List.of());
  }
}
