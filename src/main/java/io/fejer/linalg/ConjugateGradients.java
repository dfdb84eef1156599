package io.fejer.linalg;

import java.util.function.UnaryOperator;

/** The method of Hestenes and Stiefel for a semidefinite system, with a diagonal preconditioner. */
public final class ConjugateGradients {
  private ConjugateGradients() {}

  /**
   * Adds to x the d that solves H d = b.
   *
   * @param tolerance the size of the preconditioned residual's entries at which it ends
   */
  public static void solve(
      UnaryOperator<double[]> h,
      double[] inverseDiagonal,
      double[] b,
      double[] x,
      double tolerance,
      int mostSteps) {
    double[] residual = b.clone();
    double[] direction = new double[b.length];
    double last = 1;
    for (int step = 0; step < mostSteps; step++) {
      double[] scaled = new double[b.length];
      for (int j = 0; j < b.length; j++) {
        scaled[j] = inverseDiagonal[j] * residual[j];
      }
      if (Vectors.largestMagnitude(scaled) <= tolerance) {
        return;
      }
      double product = Vectors.dot(residual, scaled);
      direction = Vectors.plus(scaled, product / last, direction);
      double[] image = h.apply(direction);
      double curvature = Vectors.dot(direction, image);
      if (!(curvature > 0)) {
        return;
      }
      Vectors.addScaled(x, product / curvature, direction);
      Vectors.addScaled(residual, -product / curvature, image);
      last = product;
    }
  }
}
