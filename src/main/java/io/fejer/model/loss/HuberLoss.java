package io.fejer.model.loss;

/** r^2 / 2 up to delta, then delta (abs(r) - delta / 2), with r = target - fit. */
public record HuberLoss(double delta) implements KinkedLoss {
  @Override
  public double lowSlope(double target) {
    return -delta;
  }

  @Override
  public double highSlope(double target) {
    return delta;
  }

  @Override
  public double rounding() {
    return 1;
  }
}
