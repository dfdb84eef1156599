package io.fejer.model.loss;

/** max(0, 1 - y fit), where y is 1 for a positive target and -1 otherwise. */
public record HingeLoss() implements KinkedLoss {
  @Override
  public double lowSlope(double target) {
    return target > 0 ? -1 : 0;
  }

  @Override
  public double highSlope(double target) {
    return target > 0 ? 0 : 1;
  }

  @Override
  public double kink(double target) {
    return target > 0 ? 1 : -1;
  }
}
