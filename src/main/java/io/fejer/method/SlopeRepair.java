package io.fejer.method;

import io.fejer.curvature.Cost;
import io.fejer.curvature.DesignMatrix;
import io.fejer.curvature.Factorizations;
import io.fejer.curvature.Gram;
import io.fejer.curvature.NormalSolver;
import io.fejer.design.ColumnSums;
import io.fejer.design.Matrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Rounding;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;

/**
 * Makes r = A'y cancel to rounding in every column that needs it, by the least change of some
 * multipliers y: {@code y -= D A inverse(A'DA) e}, where e is what is left. A row that alone
 * carries a column needs a multiplier of exactly zero, so one that a change all but cancels is set
 * to zero.
 *
 * @param design the same rows, for A'DA
 * @param sources the row of each multiplier
 * @param mobility D; a multiplier with 0 stays
 * @param others the rest of r
 * @param isNeeded the columns to cancel
 * @param affordable the gap that ridges may open in all, by taking up their columns' e
 */
public record SlopeRepair(
    Matrix rows,
    DesignMatrix design,
    int[] sources,
    double[] lows,
    double[] highs,
    double[] mobility,
    ColumnSums others,
    IntPredicate isNeeded,
    double affordable) {
  /** A round gains these digits at least, so that it shows a cancellation. */
  private static final double ACCURACY = 1e-6;

  private static final int MOST_ROUNDS = 5;

  /** Changes y, and returns the largest share of a column's terms that is left. */
  public double cancel(double[] y, double[] x, DriverTerms h, Cancellation cancellation) {
    double[] left = new double[x.length];
    double error = measure(y, x, h, left);
    double[] weights = new double[rows.rows()];
    for (int e = 0; e < y.length; e++) {
      weights[sources[e]] += mobility[e];
    }
    double[] diagonal = new Gram(design, weights, new double[x.length]).diagonal();
    // A ridge that outweighs its rows takes up their change by itself.
    int[] columns =
        Vectors.where(
            x.length,
            j ->
                isNeeded.test(j)
                    && h.penalty(j).ridge() <= diagonal[j]
                    && (left[j] != 0 || !h.penalty(j).isCorner(x[j])));

    Gram gram = new Gram(design, weights, h.curvatures()).in(columns);
    UnaryOperator<double[]> solver = solverOf(gram, cancellation);
    for (int round = 0; round < MOST_ROUNDS && error > Rounding.FEW / 4; round++) {
      double[] change = gram.design().centering().solve(solver, Vectors.gather(left, columns));
      boolean rested = move(y, rows.multiply(new Row(columns, change).toArray(x.length)));
      double last = error;
      error = measure(y, x, h, left);
      if (!rested && !(error < last / 2)) {
        break;
      }
    }
    return error;
  }

  /**
   * Conjugate gradients leave directions that are weaker than their shift, and the checker would
   * see those. So a small system gets the factor that resolves them.
   */
  private static UnaryOperator<double[]> solverOf(Gram gram, Cancellation cancellation) {
    Factorizations.Way finest = gram.design().factorizations().finest();
    if (finest.price() <= Cost.UNNOTICED) {
      return finest.factor().apply(gram, cancellation);
    }
    NormalSolver solver = gram.design().solver(gram.weights(), gram.shifts(), cancellation);
    return b -> solver.solve(b, ACCURACY);
  }

  private double measure(double[] y, double[] x, DriverTerms h, double[] left) {
    double[] sums = new double[rows.rows()];
    double[] sizes = new double[rows.rows()];
    for (int e = 0; e < y.length; e++) {
      sums[sources[e]] += y[e];
      sizes[sources[e]] += Math.abs(y[e]);
    }
    ColumnSums r = new ColumnSums(x.length);
    r.add(others, 1);
    r.addRows(rows, sums);
    r.addMagnitudes(rows, sizes);
    // A ridge takes up e at a cost of e^2 / (4 ridge). If they cannot all, each has an even share.
    double costs = 0;
    double ofUnridged = 0;
    double ofDear = 0;
    for (int j = 0; j < x.length; j++) {
      double subgradient = h.penalty(j).subgradient(x[j], r.sum(j));
      left[j] = isNeeded.test(j) ? r.sum(j) + subgradient : 0;
      if (left[j] != 0) {
        double error = Math.abs(left[j]) / (r.magnitude(j) + Math.abs(subgradient));
        double ridge = h.penalty(j).ridge();
        double cost = left[j] * left[j] / (4 * ridge);
        costs += ridge > 0 && error > Rounding.FEW ? cost : 0;
        ofUnridged = ridge > 0 ? ofUnridged : Math.max(ofUnridged, error);
        ofDear = cost <= affordable / x.length ? ofDear : Math.max(ofDear, error);
      }
    }
    return costs < affordable ? ofUnridged : ofDear;
  }

  /** Tells whether a multiplier came to rest. Dust is a rounding of the typical y / sqrt(D). */
  private boolean move(double[] y, double[] products) {
    double energy = 0;
    for (int e = 0; e < y.length; e++) {
      energy += mobility[e] > 0 ? y[e] * y[e] / mobility[e] : 0;
    }
    double dust = Rounding.FEW * Rounding.FEW * energy / y.length;
    boolean rested = false;
    for (int e = 0; e < y.length; e++) {
      if (mobility[e] > 0) {
        double moved = y[e] - mobility[e] * products[sources[e]];
        boolean vanishes =
            y[e] == 0 || Rounding.isCancelled(y[e], moved) || moved * moved <= dust * mobility[e];
        double after = vanishes ? 0 : Math.max(lows[e], Math.min(highs[e], moved));
        rested |= after == 0 && y[e] != 0;
        y[e] = after;
      }
    }
    return rested;
  }
}
