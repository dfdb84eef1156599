package io.fejer.model.loss;

/** r^2 / 2, with r = target - fit. */
public record SquaredLoss() implements KinkedLoss {
  @Override
  public double lowSlope(double target) {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double highSlope(double target) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double rounding() {
    return 1;
  }
}
