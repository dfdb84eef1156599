package io.fejer.method.multipliers;

import io.fejer.certificate.Coordinate;
import io.fejer.certificate.DualResidual;
import io.fejer.linalg.Vectors;
import io.fejer.method.Evaluation;
import io.fejer.model.Problem;
import java.util.List;

/**
 * A point, and what a pass found at it.
 *
 * @param gradient that of the augmented Lagrangian without the l1 and ridge terms
 * @param value the augmented Lagrangian
 * @param drawnValue the same where the sample, the Hessian and the magnitudes were taken
 */
record Evaluated(
    double[] x,
    double[] gradient,
    double[] magnitudes,
    SampledHessian hessian,
    double value,
    double objective,
    Totals totals,
    List<Listing> listings,
    RowSample sample,
    double drawnValue,
    boolean isDrawnHere) {
  static Evaluated of(double[] x, GradientPass.Partial rows, Problem problem, DriverTerms h) {
    double[] gradient = rows.columns().gradient();
    double[] magnitudes = rows.columns().magnitudes();
    h.addGradient(x, gradient, magnitudes);
    double terms = problem.termValue(x);
    return new Evaluated(
        x,
        gradient,
        magnitudes,
        SampledHessian.of(rows.sample(), rows.columns().diagonal()),
        rows.totals().value + terms,
        rows.totals().objective + terms,
        rows.totals(),
        rows.listings(),
        rows.sample(),
        rows.totals().value + terms,
        true);
  }

  /** Another point, for smooth losses alone, of which only the value and the gradient are new. */
  Evaluated movedTo(double[] other, Evaluation.Slope losses, Problem problem, DriverTerms h) {
    double[] slopes = losses.subgradient();
    h.addGradient(other, slopes, new double[other.length]);
    double sum = losses.value() + problem.termValue(other);
    return new Evaluated(
        other, slopes, magnitudes, hessian, sum, sum, totals, listings, sample, drawnValue, false);
  }

  /**
   * The magnitudes of the gradient's terms times x: a size of the objective that holds no constant.
   */
  double forces() {
    return Vectors.magnitude(magnitudes, x);
  }

  /**
   * How far x is from minimizing the Lagrangian of the next multipliers.
   *
   * @param drop how far that falls as each variable goes to its own minimum, where that is cheap
   * @param residual the largest relative slope along any other variable
   * @param againstKinks the root mean square of those slopes, each over its l1 weight. The checker
   *     holds to this as well where no rows are listed.
   * @param unabsorbed the number of variables that have neither a ridge nor a kink to take up a
   *     slope
   */
  record Stationarity(double drop, double residual, double againstKinks, int unabsorbed) {}

  Stationarity stationarity(DriverTerms h, double affordable) {
    double drop = 0;
    double residual = 0;
    double squares = 0;
    int offKink = 0;
    int unabsorbed = 0;
    for (int j = 0; j < x.length; j++) {
      Coordinate coordinate = h.coordinate(j);
      double own = coordinate.drop(x[j], gradient[j]);
      if (coordinate.ridge() > 0 || own <= affordable / x.length) {
        drop += own;
      } else {
        double subgradient = coordinate.subgradient(x[j], gradient[j]);
        double e = Math.abs(gradient[j] + subgradient);
        residual = Math.max(residual, e / (magnitudes[j] + Math.abs(subgradient)));
        drop += e * Math.abs(x[j]);
        if (coordinate.l1() > 0) {
          double share = e / DualResidual.unlistedScale(coordinate.l1(), magnitudes[j]);
          squares += share * share;
        }
      }
      offKink += coordinate.l1() > 0 && x[j] != 0 ? 1 : 0;
      unabsorbed += coordinate.ridge() == 0 && coordinate.l1() == 0 && magnitudes[j] > 0 ? 1 : 0;
    }
    return new Stationarity(drop, residual, Math.sqrt(squares / Math.max(1, offKink)), unabsorbed);
  }
}
