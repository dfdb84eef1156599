package io.fejer.model.loss;

import com.fasterxml.jackson.annotation.JsonTypeName;

/** max(0, target - fit). */
@JsonTypeName("shortfall")
public record ShortfallLoss() implements KinkedLoss {
  @Override
  public double leastSlope(double target) {
    return -1;
  }

  @Override
  public double greatestSlope(double target) {
    return 0;
  }
}
