package io.fejer.conic;

/** What to do at an iterate: a pure function of the {@link ConicProgress}. */
enum Termination {
  CONTINUE,
  /** The active constraints may be showing, so try the jump to their face; else go on. */
  POLISH,
  INFEASIBLE,
  UNBOUNDED,
  STALLED;

  static final int MOST_ITERATIONS = 250;

  /**
   * Steps are short in the middle of a hard problem. Near the end, they are short only by rounding.
   */
  static final int MOST_IDLE = 25;

  static final int MOST_IDLE_NEAR = 3;

  /** The relative gap from which the face is usually right, and the residual that goes with it. */
  static final double NEAR_GAP = 1e-7;

  static final double NEAR_RESIDUAL = 1e-5;

  /**
   * An objective below this share of its variation may be zero, where a relative gap stays at 1.
   */
  static final double NEAR_ZERO = 1e-4;

  /**
   * The same share, allowing for units that are far too large. Below it there is nothing to gain.
   */
  static final double ZERO = 1e-25;

  /** The relative gap that rounding does not let the iterates pass. */
  static final double FINEST_GAP = 1e-16;

  /** The point or the multipliers have run off once they have grown by the reciprocal of this. */
  static final double DIVERGED = 1e-10;

  static Termination of(ConicProgress at) {
    if (!Double.isFinite(at.gap() + at.residual() + at.kappa())
        || at.iteration() >= MOST_ITERATIONS) {
      return STALLED;
    }
    if (at.distance() > 1 / DIVERGED && at.change() < 0) {
      return UNBOUNDED;
    }
    // Then kappa is the dual objective less the primal one, and it is not the primal one that fell.
    if (at.tau() < DIVERGED
        && at.kappa() > at.variation() / DIVERGED
        && -at.change() < at.kappa() / 2) {
      return INFEASIBLE;
    }
    double variation = at.variation() / at.tau();
    double size = at.size();
    boolean closed = at.gap() <= NEAR_GAP * size && at.residual() <= NEAR_RESIDUAL;
    if (at.idle() > (closed ? MOST_IDLE_NEAR : MOST_IDLE)
        || at.gap() + at.kappa() <= FINEST_GAP * Math.max(size, ZERO * variation)) {
      return STALLED;
    }
    return closed || at.gap() <= NEAR_GAP * NEAR_ZERO * variation ? POLISH : CONTINUE;
  }

  /** The error by which the best iterate is chosen. */
  static double error(ConicProgress at) {
    double variation = at.variation() / at.tau();
    return Math.max(at.residual(), at.gap() / Math.max(at.size(), ZERO * variation));
  }
}
