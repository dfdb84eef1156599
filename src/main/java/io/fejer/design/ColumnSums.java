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
    if (block instanceof CodedMatrix coded) {
      for (Field field : coded.fields()) {
        add(field, coded.rows(), scales);
      }
      return;
    }
    if (block instanceof SparseMatrix sparse) {
      for (int i = 0; i < sparse.rows(); i++) {
        for (int n = sparse.starts()[i]; n < sparse.starts()[i + 1]; n++) {
          add(sparse.indices()[n], scales[i] * sparse.value(n), 0);
        }
      }
      return;
    }
    double[] part = new double[sums.length];
    block.addRows(scales, part);
    for (int j = 0; j < part.length; j++) {
      add(j, part[j], 0);
    }
  }

  private void add(Field field, int rows, double[] scales) {
    if (field instanceof Field.Numbers numbers) {
      double sum = 0;
      double error = 0;
      for (int i = 0; i < rows; i++) {
        double term = scales[i] * numbers.values()[i];
        error += Rounding.errorOfSum(sum, term, sum + term);
        sum += term;
      }
      add(numbers.column(), sum, 0);
      add(numbers.column(), error, 0);
      return;
    }
    for (int i = 0; i < rows; i++) {
      if (field.index(i) != Field.NONE) {
        add(field.index(i), scales[i], 0);
      }
    }
  }

  /** Adds the magnitudes that {@link #addRows} leaves out. */
  public void addMagnitudes(Matrix block, double[] scales) {
    block.addMagnitudes(scales, magnitudes);
  }
}
