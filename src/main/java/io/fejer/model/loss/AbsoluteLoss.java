package io.fejer.model.loss;

/** abs(r), with r = target - fit. */
public record AbsoluteLoss() implements KinkedLoss {
  @Override
  public double lowSlope(double target) {
    return -1;
  }

  @Override
  public double highSlope(double target) {
    return 1;
  }
}
