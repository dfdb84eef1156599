package io.fejer.method.workingset;

import io.fejer.model.loss.MaxAbsolute;
import io.fejer.model.rows.DataStatistics;

/**
 * A point that a pass has judged; the figures are NaN if none has.
 *
 * @param feasible whether it is within tolerance of every constraint
 */
record Visit(double[] x, double objective, double violation, boolean feasible) {
  static Visit unjudged(double[] x) {
    return new Visit(x, Double.NaN, Double.NaN, false);
  }

  /**
   * Adds up what a pass found at x.
   *
   * @param tolerance the largest violation that counts as feasible
   */
  static Visit of(
      Plan plan,
      DataStatistics statistics,
      double[] x,
      Survey.Findings findings,
      double tolerance) {
    double objective = plan.problem().termValue(x);
    double violation = plan.problem().domain().violation(x);
    for (int f = 0; f < plan.families().size(); f++) {
      MaxAbsolute term = plan.families().get(f).term();
      objective += term == null ? 0 : term.weight() * findings.families().get(f).largestExcess();
      violation = Math.max(violation, findings.families().get(f).violation());
    }
    for (int l = 0; l < plan.losses().size(); l++) {
      objective += plan.losses().get(l).scale(statistics) * findings.losses().get(l).value();
    }
    for (int c = 0; c < plan.customLosses().size(); c++) {
      objective += plan.customLosses().get(c).scale(statistics) * findings.cuts().get(c).value();
    }
    return new Visit(x, objective, violation, violation <= tolerance);
  }

  /**
   * Whether this is a better answer than another: feasible before infeasible, and then nearer to
   * the bound. A point may lie below the bound, by using the tolerance on the constraints.
   */
  boolean beats(Visit other, double bound) {
    if (feasible != other.feasible) {
      return feasible;
    }
    if (!feasible) {
      return !(violation >= other.violation) && Double.isFinite(violation + objective);
    }
    return other.objective < bound
        ? Math.abs(objective - bound) < bound - other.objective
        : objective < other.objective;
  }
}
