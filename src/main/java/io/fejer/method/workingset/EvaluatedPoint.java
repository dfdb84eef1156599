package io.fejer.method.workingset;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * A point that a pass has judged.
 *
 * @param isFeasible whether it is within tolerance of every constraint, and broke no new row
 */
record EvaluatedPoint(
    @JsonProperty("x") double[] x,
    @JsonProperty("objective") double objective,
    @JsonProperty("violation") double violation,
    @JsonProperty("isFeasible") boolean isFeasible) {
  /** A point that no pass has judged is worse than any that one has. */
  static EvaluatedPoint unjudged(double[] x) {
    return new EvaluatedPoint(x, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, false);
  }

  boolean isFinite() {
    return Double.isFinite(objective + violation);
  }

  /**
   * Whether this is a better answer than another: feasible before infeasible, and then nearer to
   * the bound. A point may lie below the bound, by using the tolerance on the constraints.
   */
  boolean beats(EvaluatedPoint other, double bound) {
    if (isFeasible != other.isFeasible) {
      return isFeasible;
    }
    if (!isFeasible) {
      return isFinite() && violation <= other.violation;
    }
    return other.objective < bound
        ? Math.abs(objective - bound) < bound - other.objective
        : objective <= other.objective;
  }
}
