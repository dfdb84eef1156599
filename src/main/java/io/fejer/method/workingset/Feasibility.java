package io.fejer.method.workingset;

import io.fejer.certificate.Multipliers;

/** Whether the kept constraints can hold together. */
sealed interface Feasibility {
  /**
   * They hold at this point once they are loosened by this share of their tolerances, which may be
   * 0.
   */
  record Feasible(double[] point, double loosening) implements Feasibility {}

  /** A Farkas certificate that the checker will accept, and a point that violates them least. */
  record Conflict(double[] point, Multipliers multipliers) implements Feasibility {}
}
