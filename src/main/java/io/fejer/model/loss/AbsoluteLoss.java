package io.fejer.model.loss;

import com.fasterxml.jackson.annotation.JsonTypeName;

/** abs(r), with r = target - fit. */
@JsonTypeName("absolute")
public record AbsoluteLoss() implements KinkedLoss {
  @Override
  public double leastSlope(double target) {
    return -1;
  }

  @Override
  public double greatestSlope(double target) {
    return 1;
  }
}
