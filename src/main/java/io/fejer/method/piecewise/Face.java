package io.fejer.method.piecewise;

import io.fejer.certificate.Certificate;
import io.fejer.certificate.Multipliers;
import io.fejer.certificate.Tolerances;
import io.fejer.design.ColumnSums;
import io.fejer.linalg.Rounding;
import io.fejer.linalg.Vectors;
import io.fejer.method.Claim;
import io.fejer.method.Listing;
import io.fejer.method.SlopeRepair;
import io.fejer.model.Problem;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.DataStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A point and multipliers, of which each is at an end or else has its piece on its kink. Zeros and
 * binding constraints are exact there.
 */
final class Face {
  private static final int NEWTON_STEPS = 3;
  private static final double ACCURACY = 1e-5;

  /** The share of a typical residual that those steps may leave in a row. */
  private static final double NOISE = 1e-12;

  /** The share of the allowed gap that the ridges may take, by absorbing what is left of B'u. */
  private static final double RIDGE_SHARE = 0.25;

  private final Pieces pieces;
  private final double[] x;
  private final double[] u;
  private final double[] residuals;

  private Face(Pieces pieces, double[] point, double[] multipliers) {
    this.pieces = pieces;

    x = pieces.h.clip(withoutNoise(point));
    residuals = pieces.residuals(x);
    u = new double[pieces.count];
    for (int e = 0; e < u.length; e++) {
      u[e] = Math.max(pieces.lows[e], Math.min(pieces.highs[e], multipliers[e]));
    }
  }

  /**
   * A variable that moves no row by more than noise is zero, as at a vertex where many rows tie.
   */
  private double[] withoutNoise(double[] point) {
    double[] terms = new double[point.length];
    pieces.rows.addMagnitudes(Vectors.filled(pieces.rows.rows(), 1), terms);
    double noise =
        NOISE
            * Math.min(pieces.typical(pieces.kinks), pieces.typical(pieces.residuals(point)))
            * pieces.rows.rows();
    double[] exact = point.clone();
    for (int j = 0; j < exact.length; j++) {
      exact[j] = terms[j] > 0 && Math.abs(exact[j]) * terms[j] <= noise ? 0 : exact[j];
    }
    return exact;
  }

  /** An iterate as it is, for when no face will do. */
  static Face inside(NewtonSystem system) {
    return new Face(system.pieces, system.at.x(), system.at.u());
  }

  /**
   * The face that an iterate tends to (Mehrotra and Ye, 1993). A multiplier tends to an end if the
   * predictor takes over half of its distance from it. The iterate's own factor serves for Newton's
   * method there, since its large weights hold the pieces that are on their kinks.
   */
  static Face ahead(NewtonSystem system, Iterate predictor) {
    Pieces pieces = system.pieces;
    double[] x = system.at.x().clone();
    double[] u = system.at.u().clone();
    double[] mobility = system.weights.clone();
    for (int e = 0; e < u.length; e++) {
      double toLow = -predictor.u()[e] / system.at.above()[e];
      double toHigh = predictor.u()[e] / system.at.below()[e];
      if (Math.max(toLow, toHigh) > 0.5) {
        u[e] = toLow > toHigh ? pieces.lows[e] : pieces.highs[e];
        mobility[e] = 0;
      }
    }
    for (int step = 0; step < NEWTON_STEPS; step++) {
      Vectors.addScaled(
          u,
          1,
          Vectors.times(
              mobility, Vectors.minus(pieces.residuals(x), Vectors.times(u, pieces.smoothings))));
      double[] dx = system.solver.solveUncentered(pieces.downhill(x, u), ACCURACY);
      Vectors.addScaled(u, 1, Vectors.times(mobility, pieces.products(dx)));
      Vectors.addScaled(x, 1, dx);
    }
    return new Face(pieces, pinned(pieces, x, u), u);
  }

  /** The face of multipliers that reach their ends by themselves. */
  static Face of(Pieces pieces, double[] x, double[] u) {
    return new Face(pieces, pinned(pieces, x.clone(), u), u);
  }

  /** The same multipliers at another point. */
  Face at(double[] point) {
    return new Face(pieces, point, u);
  }

  /** The losses of the rows that the multipliers put on their kinks. */
  double lossOnKinks() {
    double sum = 0;
    for (int e = 0; e < pieces.starts[pieces.losses.size()]; e++) {
      boolean isOnKink =
          pieces.smoothings[e] == 0 && u[e] > pieces.lows[e] && u[e] < pieces.highs[e];
      sum += isOnKink ? pieces.slope(e, residuals[e]) * residuals[e] : 0;
    }
    return sum;
  }

  /** Puts each variable exactly on the kink or bound that holds it. */
  private static double[] pinned(Pieces pieces, double[] x, double[] u) {
    for (int e = pieces.ofRows(); e < pieces.count; e++) {
      int j = pieces.sources[e] - pieces.rows.rows();
      x[j] = u[e] > pieces.lows[e] && u[e] < pieces.highs[e] ? pieces.kinks[e] : x[j];
    }
    return x;
  }

  /** How far the pieces lie from the tangents that their multipliers give, beyond rounding. */
  double gap() {
    double gap = 0;
    double[] magnitudes = pieces.magnitudes(x);
    for (int e = 0; e < u.length; e++) {
      double residual = Rounding.beyond(residuals[e], magnitudes[e]);
      double own = pieces.slope(e, residual);
      gap += Math.abs((own - u[e]) * (residual - pieces.smoothings[e] * (own + u[e]) / 2));
    }
    return gap;
  }

  /**
   * Claims the point if it is near enough.
   *
   * @param zero the size below which an objective may be zero
   */
  Report report(Problem problem, DataStatistics statistics, Tolerances tolerances, double zero) {
    double terms = problem.termValue(x);
    double objective = pieces.value(residuals) + terms;
    double allowed = tolerances.gap() * Math.max(zero, pieces.size(residuals, terms));
    double violation = pieces.violation(x, residuals);
    double gap = gap();
    double[] y = Arrays.copyOf(u, pieces.ofRows());
    if (!(gap <= allowed / 2
        && violation <= tolerances.violation()
        && repair(y, RIDGE_SHARE * allowed) <= tolerances.dualResidual())) {
      return new Report(objective, violation, Double.NaN, Claim.NONE);
    }
    List<Multipliers.Slopes> losses = new ArrayList<>();
    List<List<Multipliers.OfRow>> constraints = new ArrayList<>();
    for (MeanLoss term : pieces.losses) {
      losses.add(slopes(term, losses.size(), y, term.scale(statistics)));
    }
    for (Constraint constraint : pieces.constraints) {
      constraints.add(multipliers(constraint, losses.size() + constraints.size(), y));
    }
    return new Report(
        objective,
        violation,
        objective - gap,
        new Claim(x, Certificate.Bound.of(losses, constraints, x)));
  }

  private double repair(double[] y, double affordable) {
    // A multiplier moves by its own room where a fit moves by a typical residual.
    double[] mobility = new double[y.length];
    double typical = pieces.typical(pieces.kinks);
    for (int e = 0; e < y.length; e++) {
      mobility[e] =
          Math.min(Math.abs(y[e]), Math.min(y[e] - pieces.lows[e], pieces.highs[e] - y[e]))
              / typical;
    }
    double[] costs = new double[x.length];
    double[] magnitudes = new double[x.length];
    pieces.h.addGradient(x, costs, magnitudes);
    ColumnSums others = new ColumnSums(x.length);
    others.add(costs, magnitudes);
    return new SlopeRepair(
            pieces.rows,
            pieces.design(),
            pieces.sources,
            pieces.lows,
            pieces.highs,
            mobility,
            others,
            j -> true,
            affordable)
        .cancel(y, x, pieces.h, pieces.cancellation);
  }

  /** Lists the rows that are on their kinks, and any others that do not have the slope at x. */
  private Multipliers.Slopes slopes(MeanLoss term, int family, double[] y, double scale) {
    Block block = pieces.held.block(term.table());
    double[] fits = new double[block.rows()];
    term.fits(block, x, fits);
    Listing listing = new Listing(block.rows());
    for (int e = pieces.starts[family], start = pieces.held.start(term.table());
        e < pieces.starts[family + 1];
        e++) {
      int i = pieces.sources[e] - start;
      double target = term.target().at(block, i);
      double slope =
          y[e] <= pieces.lows[e]
              ? term.loss().leastSlope(target)
              : y[e] >= pieces.highs[e]
                  ? term.loss().greatestSlope(target)
                  : Math.max(
                      term.loss().leastSlope(target),
                      Math.min(
                          term.loss().greatestSlope(target),
                          y[e] / (scale * term.rowWeight().at(block, i))));
      if ((y[e] > pieces.lows[e] && y[e] < pieces.highs[e])
          || slope != term.loss().slope(fits[i], target)) {
        listing.add(i, slope);
      }
    }
    return listing.at(x, 0);
  }

  /** The two sides of a row are netted. */
  private List<Multipliers.OfRow> multipliers(Constraint constraint, int family, double[] y) {
    Listing listing = new Listing(Integer.MAX_VALUE);
    for (int e = pieces.starts[family], end = pieces.starts[family + 1]; e < end; e++) {
      boolean hasTwoSides = e + 1 < end && pieces.sources[e + 1] == pieces.sources[e];
      listing.add(
          pieces.sources[e] - pieces.held.start(constraint.table()),
          hasTwoSides ? y[e] + y[++e] : y[e]);
    }
    return listing.ofConstraint();
  }
}
