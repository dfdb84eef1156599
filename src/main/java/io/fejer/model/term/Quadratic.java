package io.fejer.model.term;

import io.fejer.linalg.SemidefiniteMatrix;
import io.fejer.linalg.Vectors;

/** weight x'Qx / 2. */
public record Quadratic(SemidefiniteMatrix matrix, double weight) implements Term {
  @Override
  public double value(double[] x) {
    return weight * matrix.form(x) / 2;
  }

  @Override
  public void addSubgradient(double[] x, double[] sum) {
    Vectors.addScaled(sum, weight, matrix.multiply(x));
  }
}
