package io.fejer.method.multipliers;

import io.fejer.method.DriverTerms;
import io.fejer.model.term.Penalty;

/** How far a point is from minimizing the Lagrangian of the next multipliers. */
final class Stationarity {
  /**
   * The checker sets a slope against its l1 weight, and excuses about this share of its terms times
   * the tolerance.
   */
  private static final double BALANCED = 1e-6;

  /** The squares of some slopes and those of their terms, each over its curvature. */
  private static final class Squares {
    double ofSlopes;
    double ofSizes;

    void add(double slope, double size, double curvature) {
      if (curvature > 0) {
        ofSlopes += slope * slope / curvature;
        ofSizes += size * size / curvature;
      }
    }
  }

  private final Evaluated at;
  private final DriverTerms h;
  private final Squares unabsorbed = new Squares();
  private final Squares absorbed = new Squares();
  private double drop;
  private double residual;
  private double ofWeights;

  /** Takes the drop that all the variables together may have. */
  Stationarity(Evaluated at, DriverTerms h, double affordable) {
    this.at = at;
    this.h = h;
    for (int j : at.unheld()) {
      if (h.penalty(j).isFree() && at.diagonal()[j] > 0) {
        addFree(Math.abs(at.gradient()[j]), j);
      } else {
        add(j, affordable / at.x().length);
      }
    }
  }

  /** What {@link #add} comes to for a variable that has no penalty. */
  private void addFree(double e, int j) {
    drop += e * Math.abs(at.x()[j]);
    unabsorbed.add(e, at.magnitudes()[j], at.diagonal()[j]);
  }

  private void add(int j, double affordable) {
    Penalty penalty = h.penalty(j);
    double x = at.x()[j];
    double slope = at.gradient()[j];
    double subgradient = penalty.subgradient(x, slope);
    double e = Math.abs(slope + subgradient);
    double size = at.magnitudes()[j] + Math.abs(subgradient);
    double own = e == 0 ? 0 : penalty.drop(x, slope);
    boolean isUnabsorbed = at.isUnabsorbed(j, h);
    boolean isCheap = (penalty.ridge() > 0 && !isUnabsorbed) || own <= affordable;
    drop += isCheap ? own : e * Math.abs(x);
    if (!isCheap && !(isUnabsorbed && at.diagonal()[j] > 0)) {
      residual = Math.max(residual, e / size);
    }
    if (!isCheap && !isUnabsorbed && penalty.l1() > 0) {
      ofWeights = Math.max(ofWeights, e / (h.steepness(j) + BALANCED * size));
    }
    (isUnabsorbed ? unabsorbed : absorbed).add(e, size, at.diagonal()[j]);
  }

  /** How far the Lagrangian falls as each variable goes to its own minimum, where that is cheap. */
  double drop() {
    return drop;
  }

  /**
   * The largest relative slope along any other variable with an l1 term; or, if it is larger, that
   * of all those without one together, since a repair of the slopes evens it out.
   */
  double residual() {
    return Math.max(residual, ratio(unabsorbed.ofSlopes, unabsorbed.ofSizes));
  }

  /** The largest slope as a share of its l1 weight, as the checker will judge it. */
  double ofWeights() {
    return ofWeights;
  }

  /** The norm of all the slopes over that of their terms, each over its curvature. */
  double slope() {
    return ratio(unabsorbed.ofSlopes + absorbed.ofSlopes, unabsorbed.ofSizes + absorbed.ofSizes);
  }

  private static double ratio(double squares, double ofSizes) {
    return squares == 0 ? 0 : Math.sqrt(squares / ofSizes);
  }
}
