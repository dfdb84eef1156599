package io.fejer.curvature;

import io.fejer.design.CodedMatrix;
import io.fejer.design.Field;
import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Slice;
import io.fejer.linalg.sparse.MinimumDegree;
import java.util.Arrays;

/** What the places of a matrix's entries tell about its factors, from one reading of them. */
final class Sparsity {
  /** The entries of each column. */
  final int[] counts;

  /** The pairs of entries that share a row. */
  double rowPairs;

  /** Those of them in rows so long that an ordering puts them last. */
  double longPairs;

  /** The work of summing a dense A'WA. */
  double squares;

  private final int columns;

  /** For each column, the nearest later one that shares a row with it. */
  private final int[] nearest;

  Sparsity(Matrix rows) {
    columns = rows.columns();
    counts = new int[columns];
    nearest = new int[columns];
    Arrays.fill(nearest, columns);
    double longest = MinimumDegree.denseDegree(rows.rows() + columns);
    if (rows instanceof CodedMatrix coded) {
      addRows(rows.rows(), (double) rows.entries() / rows.rows(), longest);
      add(coded);
    } else {
      SparseMatrix sparse = rows.sparse();
      for (int i = 0; i < rows.rows(); i++) {
        addRows(1, sparse.length(i), longest);
        add(sparse.indices(), sparse.starts()[i], sparse.starts()[i + 1]);
      }
    }
  }

  private void addRows(int count, double length, double longest) {
    double pairs = count * length / 2 * length;
    squares += count * Cost.square(length, columns);
    rowPairs += pairs;
    longPairs += length > longest ? pairs : 0;
  }

  private void add(int[] indices, int from, int to) {
    for (int n = to - 1, after = columns; n >= from; after = indices[n--]) {
      counts[indices[n]]++;
      nearest[indices[n]] = Math.min(nearest[indices[n]], after);
    }
  }

  /** A column of numbers counts as full, so it shares a row with both of its neighbors. */
  private void add(CodedMatrix rows) {
    int[] before = null;
    for (Field field : rows.fields()) {
      if (field instanceof Field.Levels levels) {
        before = before == null ? count(levels.codes()).clone() : add(levels.codes(), before);
      } else {
        int j = field.column();
        counts[j] = rows.rows();
        nearest[j] = j + 1;
        nearest[Math.max(0, j - 1)] = Math.max(1, j);
      }
    }
  }

  private int[] count(int[] codes) {
    for (int j : codes) {
      if (j != Field.NONE) {
        counts[j]++;
      }
    }
    return codes;
  }

  /** Takes each row's last level so far, and brings it up to date. */
  private int[] add(int[] codes, int[] before) {
    for (int i = 0; i < before.length; i++) {
      int j = codes[i];
      if (j != Field.NONE) {
        counts[j]++;
        if (before[i] != Field.NONE && j < nearest[before[i]]) {
          nearest[before[i]] = j;
        }
        before[i] = j;
      }
    }
    return before;
  }

  /** About a bound on the entries of A'WA above its diagonal. */
  double normalEntries(double entries) {
    double others = 2 * rowPairs / Math.max(1, entries) - 1;
    double sum = 0;
    for (int count : counts) {
      sum += Math.min(count * others, columns) / 2;
    }
    return sum;
  }

  /** The longest run of columns of which no row has two. */
  Slice levels() {
    int start = 0;
    int length = 0;
    for (int j = columns - 1, end = columns; j >= 0; j--) {
      end = Math.min(end, nearest[j]);
      start = end - j > length ? j : start;
      length = Math.max(length, end - j);
    }
    return new Slice(start, length, columns);
  }
}
