package io.fejer.method.workingset;

import io.fejer.certificate.Multipliers;

/** What came of a master problem. */
sealed interface MasterOutcome {
  /**
   * It gave the next point.
   *
   * @param move how far that moves the rows whose model is not exact, beside their typical residual
   */
  record Solved(Trial trial, LowerBound bound, double move, double[] units)
      implements MasterOutcome {}

  /** Its rows contradict each other. The point is one that violates them least. */
  record Infeasible(double[] point, Multipliers multipliers) implements MasterOutcome {}

  /** It has a ray, and the trust region gave the next point. */
  record Unbounded(double[] ray, Solved boxed) implements MasterOutcome {}

  record Failed() implements MasterOutcome {}
}
