package io.fejer.method.newton;

import io.fejer.design.Matrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Vectors;
import io.fejer.linalg.random.Draws;
import io.fejer.model.term.Penalty;

/** A point u of g.d + d'Hd / 2 plus penalties, with d = u - origin, that moves by coordinates. */
final class CoordinateDescent {
  /** More variables than this are shuffled as runs of neighbors, which share the cache. */
  private static final int MOST_RUNS = 4096;

  private final double[] weights;
  private final double[] shifts;
  private final double[] gradient;
  private final Penalty[] penalties;
  private final double[] origin;
  private final Cancellation cancellation;

  /** The columns of A, as rows. */
  private final Matrix columns;

  private final double[] diagonal;
  final double[] u;

  /** W A d. Variables that are kept elsewhere add their own moves to it. */
  final double[] image;

  private boolean hasCornersChanged;
  private long draws;

  /** Takes H = A'WA plus shifts, with its diagonal. */
  CoordinateDescent(
      Matrix columns,
      double[] weights,
      double[] shifts,
      double[] diagonal,
      double[] gradient,
      Penalty[] penalties,
      double[] origin,
      Cancellation cancellation) {
    this.columns = columns;
    this.weights = weights;
    this.shifts = shifts;
    this.diagonal = diagonal;
    this.gradient = gradient;
    this.penalties = penalties;
    this.origin = origin;
    this.cancellation = cancellation;
    u = origin.clone();
    image = new double[weights.length];
  }

  /** Whether a variable has met or left a kink or a bound since the last sweep began. */
  boolean hasCornersChanged() {
    return hasCornersChanged;
  }

  /** What a sweep would seem to gain from the rounding of the variables and of their slopes. */
  double noise() {
    double noise = 0;
    for (int j = 0; j < u.length; j++) {
      noise += penalties[j].isCorner(u[j]) ? 0 : noise(u[j], gradient[j], diagonal[j]);
    }
    return noise;
  }

  static double noise(double value, double slope, double curvature) {
    double move = Math.ulp(value) + Math.ulp(slope) / curvature;
    return curvature > 0 ? curvature * move * move : 0;
  }

  /** The sum of abs(g_j d_j). */
  double movesTimesSlopes() {
    return Vectors.magnitude(Vectors.minus(u, origin), gradient);
  }

  /** How far the function has fallen from the origin. */
  double decrease() {
    double change = separableChange(origin, u, gradient, shifts, penalties);
    for (int i = 0; i < image.length; i++) {
      change += weights[i] == 0 ? 0 : image[i] / weights[i] * image[i] / 2;
    }
    return -change;
  }

  /** The part of a change that needs no rows: g.d, the shifts' squares and the penalties. */
  static double separableChange(
      double[] origin, double[] u, double[] gradient, double[] shifts, Penalty[] penalties) {
    double change = 0;
    for (int j = 0; j < u.length; j++) {
      double move = u[j] - origin[j];
      change += move * (gradient[j] + shifts[j] * move / 2) + penalties[j].change(origin[j], u[j]);
    }
    return change;
  }

  /** That of the quadratic at u. */
  private double slope(int j) {
    return gradient[j] + shifts[j] * (u[j] - origin[j]) + columns.dot(j, image);
  }

  /** The least subgradient of the whole. */
  double pull(int j) {
    double slope = slope(j);
    return slope + penalties[j].subgradient(u[j], slope);
  }

  void move(int j, double to) {
    if (to != u[j]) {
      columns.addRow(j, to - u[j], weights, image);
      hasCornersChanged |= penalties[j].isCorner(to) != penalties[j].isCorner(u[j]);
      u[j] = to;
    }
  }

  /**
   * Minimizes along some variables in a random order, since sorted ones converge slowly. It returns
   * about twice the gain.
   */
  double sweep(int[] order) {
    cancellation.poll();
    hasCornersChanged = false;
    double gain = 0;
    int run = order.length / MOST_RUNS + 1;
    int[] runs = Vectors.all((order.length + run - 1) / run);
    for (int n = 0; n < runs.length; n++) {
      int drawn = n + (int) (Draws.uniform(0, draws++) * (runs.length - n));
      int from = run * runs[drawn];
      runs[drawn] = runs[n];
      for (int at = from; at < Math.min(order.length, from + run); at++) {
        gain += minimizeAlong(order[at]);
      }
    }
    return gain;
  }

  /** The same for all the variables in their order, which suits the cache. */
  double sweepInOrder() {
    cancellation.poll();
    double gain = 0;
    for (int j = 0; j < u.length; j++) {
      gain += minimizeAlong(j);
    }
    return gain;
  }

  private double minimizeAlong(int j) {
    if (!(diagonal[j] > 0)) {
      return 0;
    }
    double from = u[j];
    move(j, penalties[j].minimizerOfParabola(from, slope(j), diagonal[j]));
    return diagonal[j] * (u[j] - from) * (u[j] - from);
  }
}
