package io.fejer.curvature;

import io.fejer.linalg.Cancellation;
import io.fejer.linalg.FactorCost;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.linalg.dense.Triangles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A triangle R with R'R = A'WA, as accurate as a QR factorization of the weighted rows would be.
 *
 * <p>A Cholesky factorization loses every direction that is weaker than 1e-8 of its column. When it
 * comes near that, the rows are whitened by that first factor and factored again (shifted Cholesky
 * QR: Fukaya, Kannan, Nakatsukasa, Yamamoto and Yanagisawa, 2020), which resolves directions down
 * to 1e-13. A weaker column is dependent: solutions leave it at zero. No step depends on the units
 * of the columns.
 */
public final class GramFactor {
  private static final double SHIFT = 1e-14;
  private static final double WELL_CONDITIONED = 1e-8;
  private static final double DEPENDENT = 1e-26;

  private final double[][] triangle;

  private GramFactor(double[][] triangle) {
    this.triangle = triangle;
  }

  /** The factor of a sum in n variables. Its parts have no shifts. */
  public static GramFactor of(List<Gram> parts, int n, Cancellation cancellation) {
    double[][] first = sum(parts, n, null, cancellation);
    double[] diagonal = diagonalOf(first);
    GramFactor once = regularized(first, diagonal, cancellation);
    if (IntStream.range(0, n)
        .allMatch(j -> first[j][j] * first[j][j] >= WELL_CONDITIONED * diagonal[j])) {
      return once;
    }
    double[][] second = sum(parts, n, first, cancellation);
    double[] floors = new double[n];
    for (int j = 0; j < n; j++) {
      double resolved = diagonal[j] == 0 ? 0 : DEPENDENT * diagonal[j] / first[j][j] / first[j][j];
      floors[j] = Math.max(SHIFT * second[j][j], resolved);
    }
    Triangles.cholesky(second, floors, true, cancellation);
    return new GramFactor(Triangles.product(second, first, cancellation));
  }

  /** Factors the sum with 1e-14 of its diagonal added, so that no direction is weaker than 1e-7. */
  public static GramFactor regularized(Gram rows, Cancellation cancellation) {
    double[][] gram = sum(List.of(rows), rows.size(), null, cancellation);
    return regularized(gram, diagonalOf(gram), cancellation);
  }

  /** The same in place, for what is left of a sum with this diagonal. */
  static GramFactor regularized(double[][] gram, double[] diagonal, Cancellation cancellation) {
    double[] floors = new double[gram.length];
    for (int j = 0; j < gram.length; j++) {
      floors[j] = SHIFT / 2 * diagonal[j];
      gram[j][j] += SHIFT * diagonal[j];
    }
    Triangles.cholesky(gram, floors, false, cancellation);
    return new GramFactor(gram);
  }

  static double[] diagonalOf(double[][] square) {
    double[] diagonal = new double[square.length];
    Arrays.setAll(diagonal, j -> square[j][j]);
    return diagonal;
  }

  private static double[][] sum(
      List<Gram> parts, int n, double @Nullable [][] whitener, Cancellation cancellation) {
    FactorCost.dense(n).requireRoom();
    double[][] sum = new double[n][n];
    parts.forEach(part -> part.addTo(sum, whitener, cancellation));
    return sum;
  }

  /**
   * The least share of a column that the columns before it do not explain; 0 if one is dependent.
   */
  public double weakest() {
    double[] squares = new double[triangle.length];
    double weakest = 1;
    for (int i = 0; i < triangle.length; i++) {
      for (int j = i; j < triangle.length; j++) {
        squares[j] += triangle[i][j] * triangle[i][j];
      }
      weakest =
          squares[i] == 0 ? weakest : Math.min(weakest, triangle[i][i] / Math.sqrt(squares[i]));
    }
    return weakest;
  }

  /** The rows of R that are not zero. */
  public List<Row> rows() {
    return IntStream.range(0, triangle.length)
        .filter(i -> triangle[i][i] != 0)
        .mapToObj(i -> Row.dense(triangle[i]))
        .toList();
  }

  /** For each column, whether the columns before it span it. */
  public boolean[] dependent() {
    boolean[] dependent = new boolean[triangle.length];
    for (int j = 0; j < dependent.length; j++) {
      dependent[j] = triangle[j][j] == 0;
    }
    return dependent;
  }

  /** Solves R'R x = b on the independent columns. */
  public double[] solve(double[] b) {
    return backward(forward(b));
  }

  /** Solves R'y = b. */
  public double[] forward(double[] b) {
    double[] y = b.clone();
    Triangles.solveTransposed(triangle, y);
    return y;
  }

  /** Solves R x = y. */
  public double[] backward(double[] y) {
    double[] x = new double[y.length];
    for (int i = y.length - 1; i >= 0; i--) {
      // The entries of x up to i are still zero, as are those of the row before i.
      x[i] = triangle[i][i] == 0 ? 0 : (y[i] - Vectors.dot(triangle[i], x)) / triangle[i][i];
    }
    return x;
  }
}
