package io.fejer.model.term;

import com.fasterxml.jackson.annotation.JsonTypeName;
import io.fejer.linalg.Vectors;

/** c.x + constant. */
@JsonTypeName("linear")
public record LinearTerm(double[] coefficients, double constant) implements Term {
  @Override
  public double value(double[] x) {
    return Vectors.dot(coefficients, x) + constant;
  }

  @Override
  public void addSubgradient(double[] x, double[] sum) {
    Vectors.addScaled(sum, 1, coefficients);
  }

  @Override
  public void addTo(Regularizer sum) {
    sum.addLinear(coefficients, constant);
  }
}
