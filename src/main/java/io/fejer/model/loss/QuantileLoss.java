package io.fejer.model.loss;

/** max(level r, (level - 1) r), with r = target - fit and 0 < level < 1. */
public record QuantileLoss(double level) implements KinkedLoss {
  @Override
  public double lowSlope(double target) {
    return -level;
  }

  @Override
  public double highSlope(double target) {
    return 1 - level;
  }
}
