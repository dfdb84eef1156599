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
    permits DenseMatrix, SparseMatrix, CodedMatrix, EmbeddedMatrix {
  /** A sparse entry takes 12 bytes and an indirect load, so it pays below about this density. */
  double SPARSE_BELOW = 0.3;

  /** Some rows, stored as their content suggests. */
  static Matrix of(List<Row> rows, int columns) {
    SparseMatrix sparse = SparseMatrix.of(rows, columns);
    return sparse.entries() < SPARSE_BELOW * rows.size() * columns ? sparse : sparse.dense();
  }

  /** A copy of some matrices, one below another. It is dense if most of their entries are. */
  static Matrix stack(List<? extends Matrix> parts, int columns) {
    if (!areMostlyDense(parts, columns)) {
      return SparseMatrix.stack(parts, columns);
    }
    int rows = parts.stream().mapToInt(Matrix::rows).sum();
    double[] values = new double[rows * columns];
    int at = 0;
    for (Matrix part : parts) {
      for (int i = 0; i < part.rows(); i++, at += columns) {
        part.copyRow(i, values, at);
      }
    }
    return new DenseMatrix(rows, columns, values);
  }

  /** Whether most of the cells of some matrices are in dense ones. */
  static boolean areMostlyDense(List<? extends Matrix> parts, int columns) {
    double excess = 0;
    for (Matrix part : parts) {
      excess += part instanceof DenseMatrix ? 2.0 * part.entries() : 0;
      excess -= (double) part.rows() * columns;
    }
    return excess > 0;
  }

  /** Where each column is among some chosen ones; -1 where it is not. */
  static int[] places(int[] chosen, int columns) {
    int[] places = new int[columns];
    Arrays.fill(places, -1);
    for (int c = 0; c < chosen.length; c++) {
      places[chosen[c]] = c;
    }
    return places;
  }

  int rows();

  int columns();

  /** The numbers that it stores. */
  int entries();

  /** Whether it leaves out zeros. */
  default boolean isSparse() {
    return this instanceof SparseMatrix || this instanceof CodedMatrix;
  }

  /** Whether it is sparse, and every entry is 1. */
  default boolean isBinary() {
    return false;
  }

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

  /** The same for the rows from one place to another. */
  default void multiply(double[] x, int from, int to, double[] out) {
    for (int i = from; i < to; i++) {
      out[i] = dot(i, x);
    }
  }

  /** The same for several vectors, which may take one reading of the rows. */
  default void multiplyEach(double[][] x, double[][] out) {
    for (int v = 0; v < x.length; v++) {
      multiply(x[v], out[v]);
    }
  }

  /** Adds {@code scales[i]} times row i to {@code sum}, for every i. */
  void addRows(double[] scales, double[] sum);

  /** Adds A'WA v to {@code sum}, for the rows A from one place to another. */
  default void addGramProduct(double[] weights, double[] v, int from, int to, double[] sum) {
    for (int i = from; i < to; i++) {
      addRow(i, weights[i] * dot(i, v), sum);
    }
  }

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

  /** The same for every row. */
  default double[] productNorms(double[] x) {
    double[] norms = new double[rows()];
    Arrays.setAll(norms, i -> productNorm(i, x));
    return norms;
  }

  /** The largest of abs(a_j x_j) in row i. */
  double largestProduct(int i, double[] x);

  /** Sets {@code out[i]} to the sum of abs(a_j x_j) in row i. */
  void magnitudes(double[] x, double[] out);

  /** Adds the magnitudes of {@code scales[i]} times row i to {@code sum}, for every i. */
  void addMagnitudes(double[] scales, double[] sum);
}
