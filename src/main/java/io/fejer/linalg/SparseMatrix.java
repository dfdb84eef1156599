package io.fejer.linalg;

import java.util.Arrays;

/**
 * Compressed sparse rows: row i holds the entries from {@code starts[i]} to {@code starts[i + 1]},
 * by increasing index.
 */
public record SparseMatrix(int columns, int[] starts, int[] indices, double[] values)
    implements Matrix {
  @Override
  public int rows() {
    return starts.length - 1;
  }

  @Override
  public Row row(int i) {
    return new Row(
        Arrays.copyOfRange(indices, starts[i], starts[i + 1]),
        Arrays.copyOfRange(values, starts[i], starts[i + 1]));
  }

  @Override
  public double dot(int i, double[] x) {
    double sum = 0;
    for (int n = starts[i]; n < starts[i + 1]; n++) {
      sum += values[n] * x[indices[n]];
    }
    return sum;
  }

  @Override
  public void multiply(double[] x, double[] out) {
    for (int i = 0; i < rows(); i++) {
      out[i] = dot(i, x);
    }
  }

  @Override
  public void addRows(double[] scales, double[] sum) {
    for (int i = 0; i < rows(); i++) {
      double scale = scales[i];
      for (int n = starts[i]; n < starts[i + 1]; n++) {
        sum[indices[n]] += scale * values[n];
      }
    }
  }

  @Override
  public double squaredDistance(int i, double[] x) {
    // Summed by coordinate: expanding the square would cancel when x is near the row.
    double sum = 0;
    int n = starts[i];
    for (int j = 0; j < columns; j++) {
      double difference = n < starts[i + 1] && indices[n] == j ? values[n++] - x[j] : x[j];
      sum += difference * difference;
    }
    return sum;
  }

  @Override
  public void squaredDistances(double[] x, double[] out) {
    for (int i = 0; i < rows(); i++) {
      out[i] = squaredDistance(i, x);
    }
  }

  @Override
  public double largestEntry(int i) {
    double largest = 0;
    for (int n = starts[i]; n < starts[i + 1]; n++) {
      largest = Math.max(largest, Math.abs(values[n]));
    }
    return largest;
  }

  @Override
  public double productNorm(int i, double[] x) {
    double sum = 0;
    for (int n = starts[i]; n < starts[i + 1]; n++) {
      double product = values[n] * x[indices[n]];
      sum += product * product;
    }
    return Math.sqrt(sum);
  }

  @Override
  public double largestProduct(int i, double[] x) {
    double largest = 0;
    for (int n = starts[i]; n < starts[i + 1]; n++) {
      largest = Math.max(largest, Math.abs(values[n] * x[indices[n]]));
    }
    return largest;
  }

  @Override
  public void magnitudes(double[] x, double[] out) {
    for (int i = 0; i < rows(); i++) {
      double sum = 0;
      for (int n = starts[i]; n < starts[i + 1]; n++) {
        sum += Math.abs(values[n] * x[indices[n]]);
      }
      out[i] = sum;
    }
  }

  @Override
  public void addMagnitudes(double[] scales, double[] sum) {
    for (int i = 0; i < rows(); i++) {
      for (int n = starts[i]; n < starts[i + 1]; n++) {
        sum[indices[n]] += Math.abs(scales[i] * values[n]);
      }
    }
  }
}
