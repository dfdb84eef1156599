package io.fejer.design;

import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.linalg.kernel.DenseKernels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Rows of coefficients: a block of a table, a whole table, or a sample. Vectors may be longer than
 * it needs.
 */
public sealed interface Matrix extends Serializable
    permits DenseMatrix, SparseMatrix, EmbeddedMatrix {
  /** A sparse entry takes 12 bytes and an indirect load, so it pays below about this density. */
  double SPARSE_BELOW = 0.3;

  /** Some rows, stored as their content suggests. */
  static Matrix of(List<Row> rows, int columns) {
    SparseMatrix sparse = SparseMatrix.of(rows, columns);
    return sparse.entries() < SPARSE_BELOW * rows.size() * columns ? sparse : sparse.dense();
  }

  /** A copy of some matrices, one below another. It is dense if most of their entries are. */
  static Matrix stack(List<? extends Matrix> parts, int columns) {
    int rows = 0;
    double dense = 0;
    for (Matrix part : parts) {
      rows += part.rows();
      dense += part instanceof DenseMatrix ? part.entries() : 0;
    }
    if (2 * dense <= (double) rows * columns) {
      return SparseMatrix.stack(parts, columns);
    }
    double[] values = new double[rows * columns];
    int at = 0;
    for (Matrix part : parts) {
      for (int i = 0; i < part.rows(); i++, at += columns) {
        part.copyRow(i, values, at);
      }
    }
    return new DenseMatrix(rows, columns, values);
  }

  int rows();

  int columns();

  /** The numbers that it stores. */
  int entries();

  /** The first row of one of some parts that have about equally many entries. */
  default int startOf(int part, int parts) {
    return (int) ((long) rows() * part / parts);
  }

  /** The same rows, without their zeros. */
  SparseMatrix sparse();

  /** Its columns, as rows. */
  default Matrix transposed() {
    return sparse().transposed();
  }

  /** Some of its rows in some of its columns, both in increasing order. */
  default Matrix select(int[] rows, int[] columns) {
    return sparse().select(rows, columns);
  }

  /** Some of its rows. */
  default Matrix select(int[] rows) {
    return Matrix.of(Arrays.stream(rows).mapToObj(this::row).toList(), columns());
  }

  /** Writes row i into an array of zeros, from a place on. */
  default void copyRow(int i, double[] zeros, int at) {
    Row row = row(i);
    for (int n = 0; n < row.values().length; n++) {
      zeros[at + row.index(n)] = row.values()[n];
    }
  }

  /** Adds a multiple of row i to {@code sum}. */
  default void addRow(int i, double scale, double[] sum) {
    row(i).addTo(sum, scale);
  }

  /** The same with each entry multiplied by its column's weight. */
  default void addRow(int i, double scale, double[] weights, double[] sum) {
    sparse().addRow(i, scale, weights, sum);
  }

  /** Adds the diagonal of A'WA to {@code sum}. */
  default void addSquares(double[] weights, double[] sum) {
    sparse().addSquares(weights, sum);
  }

  /** The products of the rows and x. */
  default double[] multiply(double[] x) {
    double[] out = new double[rows()];
    multiply(x, out);
    return out;
  }

  /** A copy of row i. */
  Row row(int i);

  /** The product of row i and x, with the bits that {@link #multiply} gives. */
  double dot(int i, double[] x);

  /** Sets {@code out[i]} to the product of row i and x. */
  void multiply(double[] x, double[] out);

  /** The same for several vectors, which may take one reading of the rows. */
  default void multiplyEach(double[][] x, double[][] out) {
    for (int v = 0; v < x.length; v++) {
      multiply(x[v], out[v]);
    }
  }

  /** Adds {@code scales[i]} times row i to {@code sum}, for every i. */
  void addRows(double[] scales, double[] sum);

  default double squaredDistance(int i, double[] x) {
    return DenseKernels.squaredDistance(row(i).toArray(x.length), 0, x);
  }

  /** Sets {@code out[i]} to the squared distance from row i to x. */
  default void squaredDistances(double[] x, double[] out) {
    for (int i = 0; i < rows(); i++) {
      out[i] = squaredDistance(i, x);
    }
  }

  /** The largest magnitude in row i. */
  default double largestEntry(int i) {
    return Vectors.largestMagnitude(row(i).values());
  }

  /** The norm of the products a_j x_j in row i. */
  default double productNorm(int i, double[] x) {
    return row(i).length(x);
  }

  /** The largest of abs(a_j x_j) in row i. */
  double largestProduct(int i, double[] x);

  /** Sets {@code out[i]} to the sum of abs(a_j x_j) in row i. */
  void magnitudes(double[] x, double[] out);

  /** Adds the magnitudes of {@code scales[i]} times row i to {@code sum}, for every i. */
  void addMagnitudes(double[] scales, double[] sum);
}
