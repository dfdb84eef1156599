package io.fejer.model.constraint;

import io.fejer.linalg.Rounding;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.model.rows.Column;

/**
 * The rows that stand for a user's function g. Each is its tangent at some point p, the linear row
 * {@code d.x <= d.p - g(p)} for a subgradient d.
 */
public interface TangentRows {
  static ConstraintRow at(long position, double[] p, double value, double[] subgradient) {
    // Far away, the two terms of the bound cancel, so it is rounded to the safe side.
    double error = Rounding.FEW * (Vectors.magnitude(subgradient, p) + Math.abs(value));
    double[] bounds = {Double.NEGATIVE_INFINITY, Vectors.dot(subgradient, p) - value + error};
    return new ConstraintRow(position, Row.dense(subgradient), bounds, p);
  }

  /** The constraint that reads such rows. */
  Constraint LINEAR = new LinearConstraint(-1, Column.named(0), Column.named(1));
}
