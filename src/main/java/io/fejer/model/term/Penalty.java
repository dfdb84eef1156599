package io.fejer.model.term;

import java.util.Arrays;

/**
 * The part of h that belongs to one variable: {@code l1 |u| + ridge (u - center)^2} between its
 * bounds. Each method takes the slope r that the rest of the Lagrangian has along that variable.
 */
public record Penalty(double lower, double upper, double l1, double ridge, double center) {
  /** Those at some places. */
  public static Penalty[] gather(Penalty[] penalties, int[] some) {
    return Arrays.stream(some).mapToObj(j -> penalties[j]).toArray(Penalty[]::new);
  }

  /** Whether it is zero everywhere, so that it holds its variable nowhere. */
  public boolean isFree() {
    return ridge == 0 && !hasCorner();
  }

  /** Whether these are its components. */
  boolean has(double low, double high, double weight, double itsRidge, double itsCenter) {
    return lower == low
        && upper == high
        && l1 == weight
        && ridge == itsRidge
        && center == itsCenter;
  }

  /** Whether it has a kink or a bound. */
  public boolean hasCorner() {
    return l1 > 0 || Double.isFinite(lower) || Double.isFinite(upper);
  }

  /** Whether x is at one. */
  public boolean isCorner(double x) {
    return x <= lower || x >= upper || (x == 0 && l1 > 0);
  }

  /** The nearest point within its bounds. */
  public double clip(double x) {
    return Math.max(lower, Math.min(upper, x));
  }

  /** How much this part changes from x to u. */
  public double change(double x, double u) {
    return ridge * (u - x) * ((x - center) + (u - center)) + l1 * (Math.abs(u) - Math.abs(x));
  }

  /** Whether x is at a bound or a kink that takes up the whole slope. */
  public boolean holds(double x, double r) {
    return (x == 0 && ridge == 0 && Math.abs(r) < l1)
        || (isCorner(x) && r + subgradient(x, r) == 0);
  }

  /** The subgradient at x that comes nearest to cancelling r. */
  public double subgradient(double x, double r) {
    double smooth = 2 * ridge * (x - center);
    double least = x <= lower ? Double.NEGATIVE_INFINITY : smooth + (x > 0 ? l1 : -l1);
    double greatest = x >= upper ? Double.POSITIVE_INFINITY : smooth + (x < 0 ? -l1 : l1);
    return -r < least ? least : -r > greatest ? greatest : -r;
  }

  /** The u that minimizes this part plus r u; x itself if that will do. It may be infinite. */
  public double minimizer(double x, double r) {
    double free;
    if (ridge > 0) {
      free = L1Norm.shrink(center - r / (2 * ridge), l1 / (2 * ridge));
    } else if (Math.abs(r) > l1) {
      free = -r * Double.POSITIVE_INFINITY;
    } else {
      free = r + l1 * Math.signum(x) == 0 ? x : 0;
    }
    return clip(free);
  }

  /** The u that minimizes r (u - x) + curvature (u - x)^2 / 2 plus this part, without its ridge. */
  public double minimizerOfParabola(double x, double r, double curvature) {
    return clip(L1Norm.shrink(x - r / curvature, l1 / curvature));
  }

  /** How far this part plus r u falls from x to its minimum. */
  public double drop(double x, double r) {
    double u = minimizer(x, r);
    return Double.isInfinite(u)
        ? Double.POSITIVE_INFINITY
        : (x - u) * (r + ridge * ((x - center) + (u - center))) + l1 * (Math.abs(x) - Math.abs(u));
  }

  /** The multiplier of the bound that holds at u, which is positive for the upper one; or 0. */
  public double boundMultiplier(double u, double r) {
    if (u > lower && u < upper) {
      return 0;
    }
    Penalty free =
        new Penalty(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, l1, ridge, center);
    double push = -(r + free.subgradient(u, r));
    return (push > 0 ? u >= upper : u <= lower) ? push : 0;
  }

  /**
   * Whether a small change of r costs next to nothing, so that no other variable need make up for
   * it.
   */
  public boolean absorbs(double x, double r) {
    return ridge > 0 || boundMultiplier(x, r) != 0 || (x == 0 && Math.abs(r) < l1);
  }

  /** The first kink or bound beyond x in a direction. It may be infinite. */
  public double cornerAhead(double x, double direction) {
    boolean meetsKink = l1 > 0 && x != 0 && x > 0 != direction > 0;
    return direction > 0
        ? Math.min(upper, meetsKink ? 0 : upper)
        : Math.max(lower, meetsKink ? 0 : lower);
  }
}
