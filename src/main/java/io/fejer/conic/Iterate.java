package io.fejer.conic;

import io.fejer.linalg.Vectors;

/**
 * A point of the homogeneous embedding, divided by its tau so that it is a point of the problem
 * itself; or a direction from such a point.
 *
 * @param kappa the slack of the embedding's equation for the duality gap
 */
record Iterate(double[] x, ConeVariables[] cones, double kappa) {
  Iterate plus(double scale, Iterate other) {
    ConeVariables[] sum = new ConeVariables[cones.length];
    for (int k = 0; k < sum.length; k++) {
      sum[k] = cones[k].plus(scale, other.cones[k]);
    }
    return new Iterate(Vectors.plus(x, scale, other.x), sum, kappa + scale * other.kappa);
  }

  Iterate zero() {
    ConeVariables[] zeros = new ConeVariables[cones.length];
    for (int k = 0; k < zeros.length; k++) {
      zeros[k] = cones[k].zero();
    }
    return new Iterate(new double[x.length], zeros, 0);
  }

  /** A copy of the multipliers. */
  double[][] z() {
    double[][] z = new double[cones.length][];
    for (int k = 0; k < z.length; k++) {
      z[k] = cones[k].z().clone();
    }
    return z;
  }

  /** This one's s times the other's y. With itself, it is the duality gap of a feasible point. */
  double complementarity(Iterate other) {
    double sum = 0;
    for (int k = 0; k < cones.length; k++) {
      sum += Vectors.dot(cones[k].s(), other.cones[k].y());
    }
    return sum;
  }
}
