package io.fejer.model.loss;

/**
 * A loss with one kink, which may be rounded. With d = fit - kink, its value is the largest of
 * {@code s d - rounding s^2 / 2} over the slopes s in an interval around zero. So it is linear far
 * from the kink, and d^2 / (2 rounding) near it.
 */
public sealed interface KinkedLoss extends Loss
    permits SquaredLoss, AbsoluteLoss, QuantileLoss, HuberLoss, HingeLoss {
  double lowSlope(double target);

  double highSlope(double target);

  default double kink(double target) {
    return target;
  }

  default double rounding() {
    return 0;
  }

  /** The slope at a distance from a kink of the given rounding, within [low, high]. */
  static double slopeAt(double distance, double low, double high, double rounding) {
    if (rounding == 0) {
      return distance > 0 ? high : distance < 0 ? low : 0;
    }
    double slope = distance / rounding;
    return slope > high ? high : slope < low ? low : slope;
  }

  @Override
  default double slope(double fit, double target) {
    return slopeAt(fit - kink(target), lowSlope(target), highSlope(target), rounding());
  }

  @Override
  default double value(double fit, double target) {
    double slope = slope(fit, target);
    return slope * (fit - kink(target) - rounding() * slope / 2);
  }

  @Override
  default boolean isDifferentiable() {
    return rounding() > 0;
  }
}
