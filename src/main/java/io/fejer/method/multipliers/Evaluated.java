package io.fejer.method.multipliers;

import io.fejer.linalg.Rounding;
import io.fejer.linalg.Vectors;
import io.fejer.method.DriverTerms;
import io.fejer.method.Evaluation;
import io.fejer.method.Listing;
import io.fejer.method.SlopeRepair;
import io.fejer.model.Problem;
import io.fejer.model.term.Penalty;
import java.util.List;

/**
 * A point, and what the rows give at it.
 *
 * @param gradient that of the augmented Lagrangian without the l1 and ridge terms
 * @param value the augmented Lagrangian
 * @param drawnValue the same where the rows' Hessian, the diagonal and the magnitudes were taken
 */
record Evaluated(
    double[] x,
    Augmentation augmentation,
    double[] gradient,
    double[] magnitudes,
    double[] diagonal,
    double value,
    double objective,
    Rows.Found rows,
    double drawnValue,
    boolean isDrawnHere) {
  /** Below this share of the value, rounding hides a gain. */
  private static final double FAINT = 1e-10;

  /**
   * A penalty that is this small beside its column's rows would charge too much for the rounding of
   * their slopes.
   */
  private static final double WEAK = 1e-5;

  /**
   * The checker sets a slope against its l1 weight, and excuses about this share of its terms times
   * the tolerance.
   */
  private static final double BALANCED = 1e-6;

  static Evaluated of(
      double[] x, Augmentation augmentation, Rows.Found rows, Problem problem, DriverTerms h) {
    double[] gradient = rows.sums().columns().gradient();
    double[] magnitudes = rows.sums().columns().magnitudes();
    h.addGradient(x, gradient, magnitudes);
    double terms = problem.termValue(x);
    Totals totals = rows.sums().totals();
    return new Evaluated(
        x,
        augmentation,
        gradient,
        magnitudes,
        Vectors.plus(rows.sums().columns().diagonal(), 1, h.curvatures()),
        totals.value + terms,
        totals.objective + terms,
        rows,
        totals.value + terms,
        true);
  }

  /** Another point, for smooth losses alone, of which only the value and the gradient are new. */
  Evaluated movedTo(double[] other, Evaluation.Slope losses, Problem problem, DriverTerms h) {
    double[] slopes = losses.subgradient();
    h.addGradient(other, slopes, new double[other.length]);
    double sum = losses.value() + problem.termValue(other);
    return new Evaluated(
        other, augmentation, slopes, magnitudes, diagonal, sum, sum, rows, drawnValue, false);
  }

  Totals totals() {
    return rows.sums().totals();
  }

  List<Listing> listings() {
    return rows.sums().listings();
  }

  /**
   * The magnitudes of the gradient's terms times x: a size of the objective that holds no constant.
   */
  double termSize() {
    return Vectors.magnitude(magnitudes, x);
  }

  /**
   * How far the augmented Lagrangian falls to another point. Where rounding hides that, the slopes
   * give it.
   */
  double gainTo(Evaluated to, DriverTerms h) {
    double fall = value - to.value;
    if (!(Math.abs(fall) <= FAINT * Math.abs(value))) {
      return fall;
    }
    double[] step = Vectors.minus(to.x, x);
    return -(Vectors.dot(gradient, step) + Vectors.dot(to.gradient, step)) / 2
        - h.separableChange(x, to.x);
  }

  /**
   * How far x is from minimizing the Lagrangian of the next multipliers.
   *
   * @param drop how far that falls as each variable goes to its own minimum, where that is cheap
   * @param residual the largest relative slope along any other variable with an l1 term; or, if it
   *     is larger, that of all those without one together, since a {@link SlopeRepair} evens it out
   * @param ofWeights the largest slope as a share of its l1 weight, as the checker will judge it
   * @param slope the norm of all the slopes over that of their terms, each over its curvature
   */
  record Stationarity(double drop, double residual, double ofWeights, double slope) {}

  Stationarity stationarity(DriverTerms h, double affordable) {
    double drop = 0;
    double residual = 0;
    double ofWeights = 0;
    double[] squares = new double[4];
    for (int j = 0; j < x.length; j++) {
      Penalty penalty = h.penalty(j);
      double subgradient = penalty.subgradient(x[j], gradient[j]);
      double e = Math.abs(gradient[j] + subgradient);
      double size = magnitudes[j] + Math.abs(subgradient);
      double own = e == 0 ? 0 : penalty.drop(x[j], gradient[j]);
      boolean isUnabsorbed = isUnabsorbed(j, h);
      boolean isCheap = (penalty.ridge() > 0 && !isUnabsorbed) || own <= affordable / x.length;
      drop += isCheap ? own : e * Math.abs(x[j]);
      residual =
          isCheap || (isUnabsorbed && diagonal[j] > 0) ? residual : Math.max(residual, e / size);
      ofWeights =
          isCheap || isUnabsorbed || penalty.l1() == 0
              ? ofWeights
              : Math.max(ofWeights, e / (h.steepness(j) + BALANCED * size));
      if (diagonal[j] > 0 && (e > 0 || !penalty.isCorner(x[j]))) {
        squares[isUnabsorbed ? 0 : 2] += e * e / diagonal[j];
        squares[isUnabsorbed ? 1 : 3] += size * size / diagonal[j];
      }
    }
    return new Stationarity(
        drop,
        Math.max(residual, ratio(squares[0], squares[1])),
        ofWeights,
        ratio(squares[0] + squares[2], squares[1] + squares[3]));
  }

  private static double ratio(double squares, double ofSizes) {
    return squares == 0 ? 0 : Math.sqrt(squares / ofSizes);
  }

  /** Whether a variable's slope is no more than the rounding of its terms. */
  boolean cancels(int j, DriverTerms h) {
    return Rounding.beyond(gradient[j] + h.penalty(j).subgradient(x[j], gradient[j]), magnitudes[j])
        == 0;
  }

  /** Whether a variable has neither a ridge nor a kink or bound to take up a slope. */
  boolean isLoose(int j, DriverTerms h) {
    return h.penalty(j).ridge() <= WEAK * diagonal[j] && !h.penalty(j).isCorner(x[j]);
  }

  /** Whether it has no l1 weight either, against which the checker would excuse one. */
  boolean isUnabsorbed(int j, DriverTerms h) {
    return isLoose(j, h) && h.penalty(j).l1() <= WEAK * magnitudes[j];
  }
}
