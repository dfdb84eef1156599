package io.fejer.model.rows;

import io.fejer.design.CodedMatrix;
import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Stacks rows into blocks, each dense, coded or sparse as its content suggests. */
public final class BlockBuilder {

  private static final int MOST_DROPPED = 1 << 24;

  private final int dimension;
  private final double[][] columns;
  private final int[] starts = new int[Block.MAX_ROWS + 1];
  private final int[] indices;
  private final double[] values;
  private BitSet dropped = new BitSet();
  private List<@Nullable String> texts = new ArrayList<>();
  private int droppedRows;
  private int rows;
  private int entries;

  public BlockBuilder(int dimension, int namedColumns) {
    this.dimension = dimension;
    columns = new double[namedColumns][Block.MAX_ROWS];
    indices = new int[Block.VALUES + dimension];
    values = new double[indices.length];
  }

  /** Sets a coefficient of the current row. Variables come in increasing order. */
  public void coefficient(int variable, double value) {
    if (value != 0) {
      indices[entries] = variable;
      values[entries++] = value;
    }
  }

  /** Sets a named column of the current row. */
  public void named(int slot, double value) {
    columns[slot][rows] = value;
  }

  /** Adds a cell of text for the current row, which keeps it even if it is dropped. */
  public void text(@Nullable String cell) {
    texts.add(cell);
  }

  public void endRow() {
    starts[++rows] = entries;
  }

  /** Forgets the current row, and notes that it was left out. */
  public void dropRow() {
    entries = starts[rows];
    dropped.set(rows + droppedRows++);
  }

  /** Adds a whole dense row. */
  public void add(double[] coefficients, double[] named) {
    for (int j = 0; j < dimension; j++) {
      coefficient(j, coefficients[j]);
    }
    for (int slot = 0; slot < columns.length; slot++) {
      named(slot, named[slot]);
    }
    endRow();
  }

  /** Whether {@link #build} must be called before another row is begun. */
  public boolean isFull() {
    return rows == Block.MAX_ROWS
        || entries >= Block.VALUES
        || droppedRows == MOST_DROPPED
        || texts.size() >= Block.VALUES;
  }

  private boolean isSparse() {
    return entries < Matrix.SPARSE_BELOW * rows * dimension;
  }

  /** The rows added since the last call, or null if none were added or dropped. */
  public @Nullable Block build() {
    if (rows == 0 && droppedRows == 0) {
      return null;
    }
    double[][] named = new double[columns.length][];
    Arrays.setAll(named, slot -> Arrays.copyOf(columns[slot], rows));
    Block block =
        Block.of(
            isSparse()
                ? sparse()
                : new SparseMatrix(dimension, Arrays.copyOf(starts, rows + 1), indices, values)
                    .dense(),
            named);
    if (droppedRows > 0 || !texts.isEmpty()) {
      block = block.with(new RowNotes(dropped, List.of(), texts));
      texts = new ArrayList<>();
      dropped = new BitSet();
      droppedRows = 0;
    }
    rows = 0;
    entries = 0;
    return block;
  }

  private Matrix sparse() {
    return CodedMatrix.stack(
        List.of(SparseMatrix.copyOf(dimension, rows, starts, indices, values)), dimension);
  }
}
