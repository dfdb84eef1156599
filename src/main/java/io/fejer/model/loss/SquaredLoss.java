package io.fejer.model.loss;

import com.fasterxml.jackson.annotation.JsonTypeName;

/** r^2 / 2, with r = target - fit. */
@JsonTypeName("squared")
public record SquaredLoss() implements SquareLike {
  @Override
  public PiecewiseQuadratic near(double fit, double target) {
    return new PiecewiseQuadratic(target, leastSlope(target), greatestSlope(target), 1);
  }

  // These three give the bits of the general ones, without an object for each row.

  @Override
  public double value(double fit, double target) {
    return (fit - target) * (fit - target) / 2;
  }

  @Override
  public void evaluate(double fit, double target, Tangent into) {
    into.set(target, value(fit, target), fit - target, 1);
    into.height = -into.value;
  }

  @Override
  public double roundingError(double shift, double target) {
    return shift * shift / 2;
  }

  @Override
  public double largestCurvature() {
    return 1;
  }
}
