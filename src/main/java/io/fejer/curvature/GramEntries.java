package io.fejer.curvature;

import io.fejer.design.CodedMatrix;
import io.fejer.design.Field;
import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import java.util.Map;
import java.util.TreeMap;

/**
 * Hands the terms of the upper triangle of A'WA to whoever stores it. For coded rows, the diagonal
 * and the row of each column of numbers are summed here as vectors, so only pairs of levels go one
 * by one.
 */
final class GramEntries {
  /** The weights of so many rows stay in the cache for all the pairs of fields. */
  private static final int TILE = 4096;

  /** Where the terms go. */
  interface Sink {
    /** Adds to the entry i <= j. */
    void add(int i, int j, double term);

    /** Adds to every entry whose row or column is i. */
    default void addLine(int i, double[] line) {
      for (int j = 0; j < line.length; j++) {
        add(Math.min(i, j), Math.max(i, j), line[j]);
      }
    }
  }

  private final int size;
  private final Sink sink;
  private final Map<Integer, double[]> ofNumbers = new TreeMap<>();
  private double[] diagonal = {};

  GramEntries(int size, Sink sink) {
    this.size = size;
    this.sink = sink;
  }

  /** Adds the rows from one place to another. Some terms wait until {@link #flush}. */
  GramEntries add(Matrix rows, double[] weights, int from, int to) {
    if (rows instanceof CodedMatrix coded) {
      diagonal = diagonal.length == size ? diagonal : new double[size];
      double[] own = new double[Math.min(TILE, to - from)];
      for (int start = from; start < to; start += TILE) {
        int end = Math.min(to, start + TILE);
        System.arraycopy(weights, start, own, 0, end - start);
        add(coded.fields(), own, start, end);
      }
      return this;
    }
    SparseMatrix sparse = rows.sparse();
    for (int i = from; i < to; i++) {
      addSquare(sparse, i, weights[i]);
    }
    return this;
  }

  private void addSquare(SparseMatrix rows, int i, double weight) {
    int[] indices = rows.indices();
    for (int p = rows.starts()[i], end = weight == 0 ? 0 : rows.starts()[i + 1]; p < end; p++) {
      for (int q = p; q < end; q++) {
        sink.add(indices[p], indices[q], weight * rows.value(p) * rows.value(q));
      }
    }
  }

  private void add(Field[] fields, double[] weights, int from, int to) {
    double[] scales = new double[to - from];
    for (int f = 0; f < fields.length; f++) {
      if (fields[f] instanceof Field.Numbers numbers) {
        weigh(numbers.values(), weights, from, scales);
        double[] row = ofNumbers.computeIfAbsent(numbers.column(), unused -> new double[size]);
        for (int g = 0; g < fields.length; g++) {
          if (g >= f || fields[g] instanceof Field.Levels) {
            fields[g].addRows(scales, from, to, row);
          }
        }
      } else if (fields[f] instanceof Field.Levels first) {
        first.addRows(weights, from, to, diagonal);
        for (int g = f + 1; g < fields.length; g++) {
          if (fields[g] instanceof Field.Levels second) {
            addPairs(first.codes(), second.codes(), weights, from, to);
          }
        }
      }
    }
  }

  private static void weigh(double[] values, double[] weights, int from, double[] scales) {
    for (int n = 0; n < scales.length; n++) {
      scales[n] = weights[n] * values[from + n];
    }
  }

  private void addPairs(int[] first, int[] second, double[] weights, int from, int to) {
    for (int i = from; i < to; i++) {
      if (first[i] != Field.NONE && second[i] != Field.NONE) {
        sink.add(first[i], second[i], weights[i - from]);
      }
    }
  }

  /** The numbers that it holds for columns of numbers. */
  long waiting() {
    return (long) size * ofNumbers.size();
  }

  /** Hands over the terms that wait. */
  void flush() {
    for (int j = 0; j < diagonal.length; j++) {
      sink.add(j, j, diagonal[j]);
    }
    diagonal = new double[0];
    ofNumbers.forEach(sink::addLine);
    ofNumbers.clear();
  }
}
