package io.fejer.curvature;

import io.fejer.design.CodedMatrix;
import io.fejer.design.DenseMatrix;
import io.fejer.design.Field;
import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;

/**
 * The change of variables that takes their means out of some columns, and gives them to the
 * intercept. Only a column whose mean is most of its size is centered. Such a column is over half
 * full, so sparse rows stay sparse. One-hot rows have no large offsets, and would lose their
 * compact form, so they stay as they are.
 *
 * @param intercept a column whose variable has no penalty and no bound, or -1
 * @param means the multiple of that column which is taken from each other one
 */
public record Centering(int intercept, double[] means) {
  static final Centering NONE = new Centering(-1, new double[0]);

  static Centering of(Matrix rows, int intercept) {
    if (intercept < 0 || rows.isBinary()) {
      return NONE;
    }
    int k = rows.columns();
    double[] means = new double[k];
    double[] squares = new double[k];
    rows.addRows(rows.multiply(Row.single(intercept, 1).toArray(k)), means);
    rows.addSquares(Vectors.filled(rows.rows(), 1), squares);
    BitSet mayMove = movable(rows);
    for (int j = 0; j < k; j++) {
      boolean isOffset =
          j != intercept
              && mayMove.get(j)
              && 2 * means[j] * means[j] > squares[j] * squares[intercept];
      means[j] = isOffset ? means[j] / squares[intercept] : 0;
    }
    return Vectors.largestMagnitude(means) > 0 ? new Centering(intercept, means) : NONE;
  }

  /** Level codes stay as they are too. */
  private static BitSet movable(Matrix rows) {
    BitSet columns = new BitSet();
    if (!(rows instanceof CodedMatrix coded)) {
      columns.set(0, rows.columns());
      return columns;
    }
    for (Field field : coded.fields()) {
      if (field.column() != Field.NONE) {
        columns.set(field.column());
      }
    }
    return columns;
  }

  /** The same for some of the columns. They include the intercept, or else no centered one. */
  Centering in(int[] columns) {
    int place = Arrays.binarySearch(columns, intercept);
    return place < 0 ? NONE : new Centering(place, Vectors.gather(means, columns));
  }

  Matrix apply(Matrix given) {
    if (intercept < 0) {
      return given;
    }
    double[] ones = given.multiply(Row.single(intercept, 1).toArray(means.length));
    if (given instanceof CodedMatrix coded) {
      return CodedMatrix.of(
          ones.length,
          means.length,
          Arrays.stream(coded.fields()).map(field -> centered(field, ones)).toList());
    }
    SparseMatrix rows = given.sparse();
    int[] centered = Vectors.where(means.length, j -> means[j] != 0);
    int most =
        rows.entries() + centered.length * Vectors.where(ones.length, i -> ones[i] != 0).length;
    SparseMatrix result =
        new SparseMatrix(means.length, new int[ones.length + 1], new int[most], new double[most]);
    for (int i = 0; i < ones.length; i++) {
      subtract(rows, i, ones[i], ones[i] == 0 ? new int[0] : centered, result);
    }
    return given instanceof DenseMatrix ? result.dense() : result;
  }

  private Field centered(Field field, double[] ones) {
    return field instanceof Field.Numbers own && means[own.column()] != 0
        ? new Field.Numbers(own.column(), Vectors.plus(own.values(), -means[own.column()], ones))
        : field;
  }

  /** Merges the entries of row i with those of the means. */
  private void subtract(SparseMatrix rows, int i, double one, int[] centered, SparseMatrix result) {
    int next = result.starts()[i];
    for (int n = rows.starts()[i], c = 0; n < rows.starts()[i + 1] || c < centered.length; next++) {
      int own = n < rows.starts()[i + 1] ? rows.indices()[n] : means.length;
      int j = c < centered.length && centered[c] <= own ? centered[c++] : own;
      result.indices()[next] = j;
      result.stored()[next] = (j == own ? rows.value(n++) : 0) - one * means[j];
    }
    result.starts()[i + 1] = next;
  }

  /** A gradient, as one in the centered variables. */
  public double[] gradient(double[] slopes) {
    return intercept < 0 ? slopes : Vectors.plus(slopes, -slopes[intercept], means);
  }

  /** Solves a system in the problem's own variables, with a solver for the centered ones. */
  public double[] solve(UnaryOperator<double[]> solver, double[] b) {
    double[] x = solver.apply(gradient(b));
    restore(new double[x.length], x);
    return x;
  }

  /** Turns the end of a step in the centered variables into that of a step in the problem's own. */
  public void restore(double[] start, double[] end) {
    if (intercept >= 0) {
      end[intercept] -= Vectors.dot(means, Vectors.minus(end, start));
    }
  }
}
