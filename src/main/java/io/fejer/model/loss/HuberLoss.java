package io.fejer.model.loss;

import com.fasterxml.jackson.annotation.JsonTypeName;

/** r^2 / 2 up to delta, then delta (abs(r) - delta / 2), with r = target - fit. */
@JsonTypeName("huber")
public record HuberLoss(double delta) implements KinkedLoss {
  @Override
  public double leastSlope(double target) {
    return -delta;
  }

  @Override
  public double greatestSlope(double target) {
    return delta;
  }

  @Override
  public double smoothing() {
    return 1;
  }
}
