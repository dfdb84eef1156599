package io.fejer.certificate;

/**
 * What {@code optimal} requires.
 *
 * @param gap the largest relative distance from the objective to the bound
 * @param violation the largest excess of any constraint, on its own scale
 * @param dualResidual the largest relative imbalance of the bound's multipliers
 */
public record Tolerances(double gap, double violation, double dualResidual) {
  public static final Tolerances DEFAULT = new Tolerances(1e-6, 1e-7, 1e-8);
}
