package io.fejer.model.loss;

import com.fasterxml.jackson.annotation.JsonTypeName;

/** r^2 / 2, with r = target - fit. */
@JsonTypeName("squared")
public record SquaredLoss() implements KinkedLoss {
  @Override
  public double leastSlope(double target) {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double greatestSlope(double target) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double smoothing() {
    return 1;
  }

  @Override
  public boolean isCurvedEverywhere() {
    return true;
  }
}
