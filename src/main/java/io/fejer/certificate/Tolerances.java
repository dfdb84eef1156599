package io.fejer.certificate;

import io.fejer.linalg.Rounding;

/**
 * What {@code optimal} requires.
 *
 * @param gap the largest relative distance from the objective to the bound
 * @param violation the largest excess of any constraint, on its own scale
 * @param dualResidual the largest relative imbalance of the bound's multipliers
 */
public record Tolerances(double gap, double violation, double dualResidual) {
  public static final Tolerances DEFAULT = new Tolerances(1e-6, 1e-7, 1e-8);

  /**
   * The excess of a row that counts as a violation of 1, both on its own scale and in the user's
   * units. It is no less than makes the rounding of a large bound count as the usual tolerance.
   */
  public static double unit(double bound, double largestEntry) {
    double scale = Math.max(Math.abs(bound), largestEntry);
    double rounding = 2 * Rounding.FEW * Math.abs(bound) / DEFAULT.violation();
    return Math.max(scale > 0 ? Math.min(1, scale) : 1, rounding);
  }
}
