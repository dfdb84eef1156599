package io.fejer.conic;

/**
 * The Nesterov-Todd scaling W of one cone at its slack s and multiplier z, for which W z =
 * inverse(W) s = lambda. W is eta times the rotation to w.
 */
final class NesterovToddScaling {
  private final double[] unitS;
  private final double[] unitZ;
  private final double[] w;
  private final double[] lambda;
  private double sMeasure;
  private double zMeasure;
  private double eta;

  NesterovToddScaling(int width) {
    unitS = new double[width];
    unitZ = new double[width];
    w = new double[width];
    lambda = new double[width];
  }

  /** Takes s and z from where they begin in their arrays. */
  void moveTo(double[] s, int sAt, double[] z, int zAt) {
    System.arraycopy(s, sAt, unitS, 0, w.length);
    System.arraycopy(z, zAt, unitZ, 0, w.length);
    System.arraycopy(z, zAt, lambda, 0, w.length);
    sMeasure = Lorentz.measure(unitS);
    zMeasure = Lorentz.measure(unitZ);
    double sInverse = 1 / sMeasure;
    double zInverse = 1 / zMeasure;
    double product = 0;
    for (int r = 0; r < w.length; r++) {
      unitS[r] *= sInverse;
      unitZ[r] *= zInverse;
      product += unitS[r] * unitZ[r];
    }
    double inverse = 1 / Math.sqrt(2 + 2 * product);
    double squares = 0;
    for (int r = 1; r < w.length; r++) {
      w[r] = inverse * (unitS[r] - unitZ[r]);
      squares += w[r] * w[r];
    }
    w[0] = Math.sqrt(1 + squares);
    eta = Math.sqrt(sMeasure / zMeasure);
    apply(lambda, 0);
  }

  double[] w() {
    return w;
  }

  /** 1 / eta^2. */
  double weight() {
    return 1 / eta / eta;
  }

  /** Multiplies by W the vector that begins at {@code a[at]}. */
  void apply(double[] a, int at) {
    Lorentz.rotate(w, 1, eta, a, at);
  }

  /** The same with the inverse of W. */
  void undo(double[] a, int at) {
    Lorentz.rotate(w, -1, 1 / eta, a, at);
  }

  /** Replaces a change of the scaled product of s and z by the change of s that would make it. */
  void toSlackChange(double[] change) {
    Lorentz.divide(lambda, change);
    apply(change, 0);
  }

  /** The reciprocal of the longest step along ds and dz, which are overwritten. */
  double steepness(double[] ds, double[] dz) {
    return Math.max(Lorentz.steepness(unitS, sMeasure, ds), Lorentz.steepness(unitZ, zMeasure, dz));
  }
}
