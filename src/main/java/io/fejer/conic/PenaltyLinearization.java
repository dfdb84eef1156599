package io.fejer.conic;

import io.fejer.linalg.Vectors;

/** Newton's equations for {@link Penalties}, where D = smoothing + the sum of s / y is diagonal. */
final class PenaltyLinearization implements Cone.Linearization {
  /**
   * An equality has D = 0. It is given the weight z^2 / mu of an active inequality, times this, and
   * the next step makes up what that leaves undone, as in the method of multipliers.
   */
  private static final double EQUALITY_WEIGHT = 1e4;

  /**
   * As mu falls to this share of its start, that factor falls to 1, to keep the weights in range.
   */
  private static final double LAST_STAGE = 1e-8;

  private final int[] owners;
  private final double[] signs;
  private final double[] s;
  private final double[] y;
  private final KktSolver.Block block;

  PenaltyLinearization(
      Penalties cone, ConeVariables at, double[] lengths, Cone.PathPosition position) {
    owners = cone.owners;
    signs = cone.signs;
    s = at.s();
    y = at.y();
    double[] weights = cone.smoothing.clone();
    for (int e = 0; e < owners.length; e++) {
      weights[owners[e]] += s[e] / y[e];
    }
    double tau = position.tau();
    double stage = position.mu() * tau * tau / position.startingMu() / LAST_STAGE;
    double boost = Math.max(1, Math.min(EQUALITY_WEIGHT, stage));
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        weights[i] = 1 / weights[i];
      } else {
        double z =
            Math.abs(at.z()[i]) + position.startingMu() / (lengths[i] > 0 ? lengths[i] : 1) / tau;
        weights[i] = boost * z * (z / position.mu());
      }
    }
    block = new KktSolver.Diagonal(cone.rows().matrix(), weights);
  }

  @Override
  public KktSolver.Block block() {
    return block;
  }

  private double productChange(Cone.Target target, int e) {
    return target.mu()
        - target.decay() * s[e] * y[e]
        - target.predicted().s()[e] * target.predicted().y()[e];
  }

  @Override
  public double[] rightHandSide(Cone.Target target, double[] residual) {
    double[] rhs = Vectors.scaled(-target.share(), residual);
    for (int e = 0; e < owners.length; e++) {
      rhs[owners[e]] += signs[e] * productChange(target, e) / y[e];
    }
    return rhs;
  }

  @Override
  public ConeVariables complete(
      Cone.Target target, double[] residual, double[] image, double[] dz) {
    double[] ds = new double[owners.length];
    double[] dy = new double[owners.length];
    for (int e = 0; e < owners.length; e++) {
      dy[e] = -signs[e] * dz[owners[e]];
      ds[e] = (productChange(target, e) - s[e] * dy[e]) / y[e];
    }
    return new ConeVariables(dz, ds, dy);
  }

  @Override
  public double steepness(ConeVariables direction) {
    double[] ds = direction.s();
    double[] dy = direction.y();
    double steepest = 0;
    for (int e = 0; e < owners.length; e++) {
      if (-ds[e] > steepest * s[e]) {
        steepest = -ds[e] / s[e];
      }
      if (-dy[e] > steepest * y[e]) {
        steepest = -dy[e] / y[e];
      }
    }
    return steepest;
  }
}
