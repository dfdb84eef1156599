package io.fejer.design;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;

/**
 * The fields that some sparse rows need. A column has a field of numbers if any of its entries is
 * not 1, or if every row has it. Between two such columns lie as many fields of levels as any row
 * has entries there. So the layout follows from the rows alone, however they were read.
 */
final class FieldLayout {
  private final List<SparseMatrix> parts;
  private final int columns;
  private int rows;
  private int entries;

  /** The columns of numbers in increasing order, and last a column beyond all others. */
  private int[] numeric;

  /** The fields of levels before each of those. */
  private int[] levels = {};

  private FieldLayout(List<SparseMatrix> parts, int columns) {
    this.parts = parts;
    this.columns = columns;
    numeric = new int[] {columns};
    for (SparseMatrix part : parts) {
      rows += part.rows();
      entries += part.entries();
    }
  }

  /** Some matrices one below another: in fields if they fill those, and otherwise sparse. */
  static Matrix stack(List<SparseMatrix> parts, int columns) {
    FieldLayout layout = new FieldLayout(parts, columns);
    return layout.find()
        ? layout.fill()
        : parts.size() == 1 ? parts.get(0) : SparseMatrix.stack(parts, columns);
  }

  /** Tells whether the rows fill their fields. */
  private boolean find() {
    if (entries == 0 || !parts.stream().allMatch(this::noteNumbers)) {
      return false;
    }
    int[] full = null;
    for (SparseMatrix part : parts) {
      for (int i = 0; i < part.rows(); i++) {
        full = full == null ? part.row(i).indices() : among(full, part, i);
      }
    }
    Arrays.stream(ArrayUtils.nullToEmpty(full)).forEach(this::noteNumbers);
    levels = new int[numeric.length];
    for (SparseMatrix part : parts) {
      for (int i = 0; i < part.rows(); i++) {
        countLevels(part, i);
      }
    }
    return CodedMatrix.isFilled(rows, numeric.length - 1 + Arrays.stream(levels).sum(), entries);
  }

  /** It gives up on more columns of numbers than the rows could fill. */
  private boolean noteNumbers(SparseMatrix part) {
    int[] indices = part.indices();
    double[] stored = part.stored();
    for (int n = 0, at = 0, end = part.isBinary() ? 0 : part.entries(); n < end; n++) {
      if (stored[n] != 1) {
        // The columns mostly come in the order of the row before.
        at = indices[n] == numeric[at] ? at : noteNumbers(indices[n]);
        at = at + 2 < numeric.length ? at + 1 : 0;
        if (!CodedMatrix.isFilled(rows, numeric.length - 1, entries)) {
          return false;
        }
      }
    }
    return true;
  }

  private int noteNumbers(int column) {
    int found = Arrays.binarySearch(numeric, column);
    numeric = found < 0 ? ArrayUtils.insert(~found, numeric, column) : numeric;
    return found < 0 ? ~found : found;
  }

  /** Those of some columns that row i has. */
  private static int[] among(int[] some, SparseMatrix part, int i) {
    int[] indices = part.indices();
    for (int c = 0, n = part.starts()[i], end = part.starts()[i + 1]; c < some.length; c++) {
      while (n < end && indices[n] < some[c]) {
        n++;
      }
      if (n == end || indices[n] != some[c]) {
        return among(ArrayUtils.remove(some, c), part, i);
      }
    }
    return some;
  }

  private void countLevels(SparseMatrix part, int i) {
    int[] indices = part.indices();
    for (int n = part.starts()[i], end = part.starts()[i + 1], gap = 0, run = 0; n < end; n++) {
      for (; numeric[gap] < indices[n]; gap++) {
        run = 0;
      }
      if (indices[n] < numeric[gap] && ++run > levels[gap]) {
        levels[gap] = run;
      }
    }
  }

  private CodedMatrix fill() {
    double[][] values = new double[numeric.length - 1][rows];
    int[][][] codes = new int[numeric.length][][];
    Field[] fields = new Field[values.length + Arrays.stream(levels).sum()];
    for (int gap = 0, f = 0; gap < numeric.length; gap++) {
      codes[gap] = new int[levels[gap]][rows];
      for (int[] own : codes[gap]) {
        Arrays.fill(own, Field.NONE);
        fields[f++] = new Field.Levels(own);
      }
      if (gap < values.length) {
        fields[f++] = new Field.Numbers(numeric[gap], values[gap]);
      }
    }
    int row = 0;
    for (SparseMatrix part : parts) {
      for (int i = 0; i < part.rows(); i++) {
        copy(part, i, row++, values, codes);
      }
    }
    return new CodedMatrix(rows, columns, entries, fields);
  }

  private void copy(SparseMatrix part, int i, int row, double[][] values, int[][][] codes) {
    int[] indices = part.indices();
    for (int n = part.starts()[i], end = part.starts()[i + 1], gap = 0, run = 0; n < end; n++) {
      for (; numeric[gap] < indices[n]; gap++) {
        run = 0;
      }
      if (indices[n] < numeric[gap]) {
        codes[gap][run++][row] = indices[n];
      } else {
        values[gap][row] = part.value(n);
      }
    }
  }
}
