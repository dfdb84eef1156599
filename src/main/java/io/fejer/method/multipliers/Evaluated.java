package io.fejer.method.multipliers;

import io.fejer.linalg.Rounding;
import io.fejer.linalg.Vectors;
import io.fejer.method.DriverTerms;
import io.fejer.method.Evaluation;
import io.fejer.method.Listing;
import io.fejer.model.Problem;
import java.util.List;

/**
 * A point, and what the rows give at it.
 *
 * @param gradient that of the augmented Lagrangian without the l1 and ridge terms
 * @param unheld the variables that no kink or bound holds
 * @param termSize the magnitudes of the gradient's terms times x: a size of the objective that
 *     holds no constant
 * @param value the augmented Lagrangian
 * @param drawnValue the same where the rows' Hessian, the diagonal and the magnitudes were taken
 */
record Evaluated(
    double[] x,
    Augmentation augmentation,
    double[] gradient,
    double[] magnitudes,
    double[] diagonal,
    int[] unheld,
    double termSize,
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

  static Evaluated of(
      double[] x, Augmentation augmentation, Rows.Found rows, Problem problem, DriverTerms h) {
    double[] gradient = rows.columns().gradient();
    double[] magnitudes = rows.columns().magnitudes();
    h.addGradient(x, gradient, magnitudes);
    double terms = problem.termValue(x);
    Totals totals = rows.sums().totals();
    return new Evaluated(
        x,
        augmentation,
        gradient,
        magnitudes,
        h.plusCurvatures(rows.columns().diagonal()),
        h.unheld(x, gradient),
        Vectors.magnitude(magnitudes, x),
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
        other,
        augmentation,
        slopes,
        magnitudes,
        diagonal,
        h.unheld(other, slopes),
        Vectors.magnitude(magnitudes, other),
        sum,
        sum,
        rows,
        drawnValue,
        false);
  }

  /** The same under an augmentation that changes no row. */
  Evaluated with(Augmentation other) {
    return new Evaluated(
        x,
        other,
        gradient,
        magnitudes,
        diagonal,
        unheld,
        termSize,
        value,
        objective,
        rows,
        drawnValue,
        isDrawnHere);
  }

  Totals totals() {
    return rows.sums().totals();
  }

  List<Listing> listings() {
    return rows.sums().listings();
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
    double rise = 0;
    for (int j = 0; j < x.length; j++) {
      if (to.x[j] != x[j]) {
        rise +=
            (gradient[j] + to.gradient[j]) / 2 * (to.x[j] - x[j])
                + h.penalty(j).change(x[j], to.x[j]);
      }
    }
    return -rise;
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
