package io.fejer.model.loss;

import com.fasterxml.jackson.annotation.JsonTypeName;

/** max(level r, (level - 1) r), with r = target - fit and 0 < level < 1. */
@JsonTypeName("quantile")
public record QuantileLoss(double level) implements KinkedLoss {
  @Override
  public double leastSlope(double target) {
    return -level;
  }

  @Override
  public double greatestSlope(double target) {
    return 1 - level;
  }
}
