package io.fejer.model.term;

import com.fasterxml.jackson.annotation.JsonTypeName;
import io.fejer.linalg.SemidefiniteMatrix;
import io.fejer.linalg.Vectors;

/** weight x'Qx / 2. */
@JsonTypeName("quadratic")
public record Quadratic(SemidefiniteMatrix matrix, double weight) implements Term {
  @Override
  public double value(double[] x) {
    return weight * matrix.form(x) / 2;
  }

  @Override
  public void addSubgradient(double[] x, double[] sum) {
    Vectors.addScaled(sum, weight, matrix.multiply(x));
  }

  @Override
  public void addTo(Regularizer sum) {
    sum.addQuadratic(this);
  }
}
