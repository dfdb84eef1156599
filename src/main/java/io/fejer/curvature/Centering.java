package io.fejer.curvature;

import io.fejer.design.CodedMatrix;
import io.fejer.design.DenseMatrix;
import io.fejer.design.Field;
import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.linalg.random.Draws;
import java.util.Arrays;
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

  /** Any means are valid, and those of so many rows are within about a hundredth of a deviation. */
  private static final int SAMPLED_ROWS = 1 << 13;

  /** Sparse rows are long if they are more than these. */
  private static final int LONG = 8 * SAMPLED_ROWS;

  /** A column is centered if its mean makes up this share of its squares. */
  private static final double OFFSET = 0.5;

  /**
   * Long sparse rows are dear to copy, and their {@link LongColumns} are factored, so only a mean
   * of ten deviations is worth taking out.
   */
  private static final double OFFSET_OF_LONG = 0.99;

  static Centering of(Matrix all, int intercept) {
    if (intercept < 0 || all.isBinary()) {
      return NONE;
    }
    boolean isLong = all.isSparse() && all.rows() > LONG;
    Matrix rows = isLong ? sampleOf(all) : all;
    double share = isLong ? OFFSET_OF_LONG : OFFSET;
    int k = rows.columns();
    double[] means = new double[k];
    double[] squares = new double[k];
    rows.addRows(column(rows, intercept), means);
    rows.addSquares(Vectors.filled(rows.rows(), 1), squares);
    double[] taken = new double[k];
    boolean isAny = false;
    for (int j : movable(all)) {
      if (j != intercept && means[j] * means[j] > share * squares[j] * squares[intercept]) {
        taken[j] = means[j] / squares[intercept];
        isAny = true;
      }
    }
    return isAny ? new Centering(intercept, taken) : NONE;
  }

  /** One row from each stretch of them. */
  private static Matrix sampleOf(Matrix rows) {
    int stretch = rows.rows() / SAMPLED_ROWS;
    int[] drawn = new int[rows.rows() / stretch];
    for (int r = 0; r < drawn.length; r++) {
      drawn[r] = r * stretch + (int) (Draws.uniform(0, r) * stretch);
    }
    return rows.select(drawn);
  }

  /** Level codes stay as they are too. */
  private static int[] movable(Matrix rows) {
    return rows instanceof CodedMatrix coded
        ? Arrays.stream(coded.fields())
            .mapToInt(Field::column)
            .filter(j -> j != Field.NONE)
            .toArray()
        : Vectors.all(rows.columns());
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
    double[] ones = column(given, intercept);
    if (given instanceof CodedMatrix coded) {
      Field[] fields = coded.fields().clone();
      long most = coded.entries();
      for (int f = 0; f < fields.length; f++) {
        if (fields[f] instanceof Field.Numbers own && means[own.column()] != 0) {
          fields[f] =
              new Field.Numbers(
                  own.column(), Vectors.plus(own.values(), -means[own.column()], ones));
          most += ones.length;
        }
      }
      int entries = (int) Math.min(most, (long) ones.length * fields.length);
      return new CodedMatrix(ones.length, means.length, entries, fields);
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

  private static double[] column(Matrix rows, int j) {
    for (Field field : rows instanceof CodedMatrix coded ? coded.fields() : new Field[0]) {
      if (field instanceof Field.Numbers own && own.column() == j) {
        return own.values();
      }
    }
    return rows.multiply(Row.single(j, 1).toArray(rows.columns()));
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

  /** Whether a column stays as it is. */
  boolean keeps(int j) {
    return intercept < 0 || means[j] == 0;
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
