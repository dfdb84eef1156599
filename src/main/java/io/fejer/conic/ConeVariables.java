package io.fejer.conic;

import io.fejer.linalg.Vectors;

/**
 * A cone's part of an iterate or a direction.
 *
 * @param z the multipliers of the rows
 * @param s the slacks
 * @param y the partners of the slacks: how far z is from the boundary of its domain
 */
public record ConeVariables(double[] z, double[] s, double[] y) {
  ConeVariables plus(double scale, ConeVariables other) {
    return new ConeVariables(
        Vectors.plus(z, scale, other.z),
        Vectors.plus(s, scale, other.s),
        Vectors.plus(y, scale, other.y));
  }

  ConeVariables zero() {
    return new ConeVariables(new double[z.length], new double[s.length], new double[y.length]);
  }
}
