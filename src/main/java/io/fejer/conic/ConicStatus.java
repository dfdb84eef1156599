package io.fejer.conic;

/** How a solve ended. The caller must check any conflict or ray that it wants to rely on. */
public enum ConicStatus {
  /** The optimality conditions hold about as well as rounding lets them. */
  SOLVED,
  /** The multipliers ran off, as they do when the constraints contradict each other. */
  INFEASIBLE,
  /** The point ran off, beyond every row, while the objective fell. */
  UNBOUNDED,
  /** The caller's monitor was content with the iterate, or gave up on it. */
  STOPPED_EARLY,
  /** Rounding halted the steps. The solution is the best that was seen, and has an error. */
  STALLED
}
