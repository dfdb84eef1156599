package io.fejer.model.loss;

import com.fasterxml.jackson.annotation.JsonTypeName;

/** max(0, 1 - y fit), where y is 1 for a positive target and -1 otherwise. */
@JsonTypeName("hinge")
public record HingeLoss() implements KinkedLoss {
  @Override
  public double leastSlope(double target) {
    return target > 0 ? -1 : 0;
  }

  @Override
  public double greatestSlope(double target) {
    return target > 0 ? 0 : 1;
  }

  @Override
  public double kink(double target) {
    return target > 0 ? 1 : -1;
  }
}
