package io.fejer.design;

import io.fejer.linalg.Rounding;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import java.io.Serializable;

/**
 * The sums r = A'y, compensated for rounding, each beside the sum |A|'|y| of the magnitudes of its
 * terms. Their ratio is the componentwise backward error of Oettli and Prager (1964).
 */
public final class ColumnSums implements Serializable {
  private final double[] sums;
  private final double[] errors;
  private final double[] magnitudes;

  public ColumnSums(int columns) {
    sums = new double[columns];
    errors = new double[columns];
    magnitudes = new double[columns];
  }

  public double sum(int j) {
    return sums[j] + errors[j];
  }

  public double[] sums() {
    return Vectors.plus(sums, 1, errors);
  }

  public double magnitude(int j) {
    return magnitudes[j];
  }

  public double[] magnitudes() {
    return magnitudes.clone();
  }

  /** The largest sum, as a share of its magnitude; NaN if any sum is. */
  public double backwardError() {
    double largest = 0;
    for (int j = 0; j < sums.length; j++) {
      largest = sum(j) == 0 ? largest : Math.max(largest, Math.abs(sum(j)) / magnitudes[j]);
    }
    return largest;
  }

  /** Adds a term that is itself a sum of terms with this magnitude. */
  public void add(int j, double term, double magnitude) {
    double sum = sums[j] + term;
    errors[j] += Rounding.errorOfSum(sums[j], term, sum);
    sums[j] = sum;
    magnitudes[j] += magnitude;
  }

  public void add(double[] terms, double[] theirMagnitudes) {
    for (int j = 0; j < terms.length; j++) {
      add(j, terms[j], theirMagnitudes[j]);
    }
  }

  public void add(Row row, double scale) {
    double[] values = row.values();
    for (int n = 0; n < values.length && scale != 0; n++) {
      double term = scale * values[n];
      add(row.index(n), term, Math.abs(term));
    }
  }

  public void add(ColumnSums other, double scale) {
    for (int j = 0; j < sums.length; j++) {
      add(j, scale * other.sum(j), Math.abs(scale) * other.magnitudes[j]);
    }
  }

  /** Adds {@code scales[i]} times row i for every i, term by term. */
  public void add(Matrix rows, double[] scales) {
    for (int i = 0; i < rows.rows(); i++) {
      if (scales[i] != 0) {
        add(rows.row(i), scales[i]);
      }
    }
  }

  /**
   * Adds {@code scales[i]} times row i for every i, but not to the magnitudes. A dense block is
   * short, and is summed plainly by the fast kernel before it is added.
   */
  public void addRows(Matrix block, double[] scales) {
    addRows(block, scales, false);
  }

  /** The same with the magnitudes. */
  public void addRowsAndMagnitudes(Matrix block, double[] scales) {
    addRows(block, scales, true);
  }

  private void addRows(Matrix block, double[] scales, boolean sizes) {
    if (block instanceof CodedMatrix coded) {
      for (Field field : coded.fields()) {
        if (field instanceof Field.Numbers numbers) {
          add(numbers, scales, sizes);
        } else if (field instanceof Field.Levels levels) {
          add(levels.codes(), scales, sizes);
        }
      }
    } else if (block instanceof SparseMatrix sparse) {
      for (int i = 0; i < sparse.rows(); i++) {
        add(sparse, i, scales[i], sizes);
      }
    } else {
      double[] part = new double[sums.length];
      block.addRows(scales, part);
      for (int j = 0; j < part.length; j++) {
        add(j, part[j], 0);
      }
      if (sizes) {
        addMagnitudes(block, scales);
      }
    }
  }

  private void add(SparseMatrix rows, int i, double scale, boolean sizes) {
    for (int n = rows.starts()[i], end = rows.starts()[i + 1]; n < end; n++) {
      double term = scale * rows.value(n);
      add(rows.indices()[n], term, sizes ? Math.abs(term) : 0);
    }
  }

  private void add(Field.Numbers field, double[] scales, boolean sizes) {
    double[] values = field.values();
    double sum = 0;
    double error = 0;
    double size = 0;
    for (int i = 0; i < values.length; i++) {
      double term = scales[i] * values[i];
      error += Rounding.errorOfSum(sum, term, sum + term);
      sum += term;
      size += Math.abs(term);
    }
    add(field.column(), sum, sizes ? size : 0);
    add(field.column(), error, 0);
  }

  private void add(int[] codes, double[] scales, boolean sizes) {
    for (int i = 0; i < codes.length; i++) {
      if (codes[i] != Field.NONE) {
        add(codes[i], scales[i], sizes ? Math.abs(scales[i]) : 0);
      }
    }
  }

  /** Adds the magnitudes that {@link #addRows} leaves out. */
  public void addMagnitudes(Matrix block, double[] scales) {
    block.addMagnitudes(scales, magnitudes);
  }
}
