package io.fejer.method.newton;

import io.fejer.curvature.Cost;
import io.fejer.linalg.ConjugateGradients;
import io.fejer.linalg.Vectors;
import io.fejer.linalg.kernel.DenseKernels;
import io.fejer.model.term.Penalty;

/**
 * A model g.d + d'Bd / 2 plus penalties in some hundreds of variables. Its matrix changes from one
 * solve to the next, so it is never factored: sweeps find the face, and conjugate gradients step on
 * it.
 */
final class DenseQuadratic {
  /** The share of the slope that a solve leaves. It is small, for the sake of weak directions. */
  private static final double ACCURACY = 0.01;

  /** The next solve makes up for what this many rounds leave. */
  private static final int MOST_ROUNDS = 3;

  /** A step on the face is halved this often before the sweeps are left to do its work. */
  private static final int MOST_HALVINGS = 5;

  /** Powell's damping: an update leaves at least this share of the curvature along its step. */
  private static final double LEAST_CURVATURE = 0.1;

  private final double[][] matrix;
  private final Penalty[] penalties;

  /** Takes B, which it will change, and penalties without a ridge. */
  DenseQuadratic(double[][] matrix, Penalty[] penalties) {
    this.matrix = matrix;
    this.penalties = penalties;
  }

  double curvature(int j) {
    return matrix[j][j];
  }

  private double[] multiply(double[] v) {
    double[] product = new double[v.length];
    DenseKernels.combine(product, 0, v.length, v, matrix, v.length);
    return product;
  }

  /** BFGS, for a step s that changed the slopes by y: B + y y' / y.s - B s s' B / s.Bs. */
  void update(double[] s, double[] change) {
    double[] image = multiply(s);
    double expected = Vectors.dot(image, s);
    double found = Vectors.dot(change, s);
    if (!(expected > 0 && Double.isFinite(found))) {
      return;
    }
    double least = LEAST_CURVATURE * expected;
    double[] y =
        found >= least
            ? change
            : Vectors.plus(
                change, (least - found) / (expected - found), Vectors.minus(image, change));
    for (int j = 0; j < s.length; j++) {
      Vectors.addScaled(matrix[j], y[j] / Math.max(found, least), y);
      Vectors.addScaled(matrix[j], -image[j] / expected, image);
    }
  }

  /** About the minimizer, given the slopes g at a point. */
  double[] minimize(double[] from, double[] gradient) {
    double[] u = from.clone();
    double[] slopes = gradient.clone();
    double gain = sweep(u, slopes);
    double enough = ACCURACY * ACCURACY * gain;
    for (int round = 0; round < MOST_ROUNDS && gain > enough; round++) {
      descendOnFace(u, slopes);
      gain = sweep(u, slopes);
    }
    return u;
  }

  /** Returns about twice the gain. */
  private double sweep(double[] u, double[] slopes) {
    double gain = 0;
    for (int j = 0; j < u.length; j++) {
      double to =
          curvature(j) > 0 ? penalties[j].minimizerOfParabola(u[j], slopes[j], curvature(j)) : u[j];
      if (to != u[j]) {
        Vectors.addScaled(slopes, to - u[j], matrix[j]);
        gain += curvature(j) * (to - u[j]) * (to - u[j]);
        u[j] = to;
      }
    }
    return gain;
  }

  private void descendOnFace(double[] u, double[] slopes) {
    // A variable without an inverse curvature is left where it is.
    double[] inverse = new double[u.length];
    double[] downhill = new double[u.length];
    for (int j = 0; j < u.length; j++) {
      inverse[j] = penalties[j].isCorner(u[j]) || !(curvature(j) > 0) ? 0 : 1 / curvature(j);
      downhill[j] = -(slopes[j] + penalties[j].subgradient(u[j], slopes[j]));
    }
    double[] step = new double[u.length];
    ConjugateGradients.solve(this::multiply, inverse, downhill, step, 0, Cost.FEW_PRODUCTS);
    for (int n = 0; n <= MOST_HALVINGS && !gainsBy(step, u, slopes); n++) {
      step = Vectors.scaled(0.5, step);
    }
  }

  /** Takes a step on which each variable stops at its kink or bound, unless that would climb. */
  private boolean gainsBy(double[] step, double[] u, double[] slopes) {
    double[] to = new double[u.length];
    double change = 0;
    for (int j = 0; j < u.length; j++) {
      double end = penalties[j].cornerAhead(u[j], step[j]);
      to[j] = step[j] > 0 ? Math.min(end, u[j] + step[j]) : Math.max(end, u[j] + step[j]);
      change += slopes[j] * (to[j] - u[j]) + penalties[j].change(u[j], to[j]);
    }
    double[] moved = Vectors.minus(to, u);
    double[] image = multiply(moved);
    boolean gains = change + Vectors.dot(moved, image) / 2 < 0;
    if (gains) {
      System.arraycopy(to, 0, u, 0, u.length);
      Vectors.addScaled(slopes, 1, image);
    }
    return gains;
  }
}
