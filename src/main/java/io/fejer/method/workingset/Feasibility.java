package io.fejer.method.workingset;

import io.fejer.certificate.Multipliers;
import java.util.Optional;

/** Whether the kept constraints can hold together. */
sealed interface Feasibility {
  /**
   * They hold at this point once they are loosened by this share of their tolerances, which may be
   * 0.
   *
   * @param slight a conflict that is beyond rounding, but within the tolerance
   */
  record Feasible(double[] point, double loosening, Optional<Conflict> slight)
      implements Feasibility {}

  /** A Farkas certificate that the checker will accept, and a point that violates them least. */
  record Conflict(double[] point, Multipliers multipliers) implements Feasibility {}
}
