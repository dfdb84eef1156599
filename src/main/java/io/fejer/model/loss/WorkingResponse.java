package io.fejer.model.loss;

/**
 * The weighted square with which Fisher scoring starts a {@link LogLinkLoss} (Nelder and
 * Wedderburn, "Generalized linear models", 1972). It is that loss's model at a mean m near the
 * row's own target, so it needs no point to start from:
 *
 * <pre>
 * m^(2-p) (fit - z)^2 / 2,   z = log m + (y - m) / m.
 * </pre>
 */
record WorkingResponse(double power, double meanTarget) implements Loss {
  /** A target that may be zero has no logarithm, so it is moved halfway to the mean. */
  @Override
  public Penalty conicForm(double fit, double target, double smoothing) {
    double mean = power == 2 ? target : (target + meanTarget) / 2;
    return new Penalty(
        Math.log(mean) + target / mean - 1,
        leastSlope(target),
        greatestSlope(target),
        power == 1 ? 1 / mean : Math.pow(mean, power - 2));
  }

  @Override
  public double value(double fit, double target) {
    return conicForm(fit, target, 0).value(fit);
  }

  @Override
  public double slope(double fit, double target) {
    Penalty square = conicForm(fit, target, 0);
    return (fit - square.kink()) / square.smoothing();
  }

  @Override
  public double leastSlope(double target) {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double greatestSlope(double target) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double conjugate(double slope, double target) {
    Penalty square = conicForm(0, target, 0);
    return slope * (square.kink() + square.smoothing() * slope / 2);
  }

  @Override
  public void tangent(double fit, double target, double smoothing, Tangent into) {
    Penalty square = conicForm(fit, target, 0);
    into.curvature = 1 / square.smoothing();
    into.slope = into.curvature * (fit - square.kink());
    into.value = into.slope * (fit - square.kink()) / 2;
    into.anchor = fit;
    into.height = into.value;
    into.distance = 0;
    into.smoothingCost = 0;
  }

  @Override
  public boolean isPiecewiseQuadratic() {
    return true;
  }

  @Override
  public boolean isDifferentiable() {
    return true;
  }

  @Override
  public boolean isCurvedEverywhere() {
    return true;
  }

  @Override
  public double largestCurvature() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public double roundingError(double shift, double target) {
    return shift * shift / conicForm(0, target, 0).smoothing() / 2;
  }
}
