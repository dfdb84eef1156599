package io.fejer.model.loss;

/**
 * Half the unit deviance of a distribution with the mean mu = exp(fit) and a variance that is
 * proportional to mu^p (Jorgensen, "The Theory of Dispersion Models", 1997). It is zero where mu is
 * the target y, and its slope is {@code mu^(1-p) (mu - y)}.
 */
public interface LogLinkLoss extends Loss {
  /** The power p. */
  double power();

  /** Sets the value, the slope and the curvature. */
  void evaluate(double fit, double target, Tangent into);

  @Override
  double gap(double fit, double slope, double target);

  private Tangent at(double fit, double target) {
    Tangent found = new Tangent();
    evaluate(fit, target, found);
    return found;
  }

  /** exp(u) - 1 - u, given exp(u). Near zero, that difference would cancel, so it is a series. */
  static double aboveTangent(double u, double exponential) {
    return Math.abs(u) > 0.01
        ? exponential - 1 - u
        : u * u / 2 * (1 + u / 3 * (1 + u / 4 * (1 + u / 5 * (1 + u / 6 * (1 + u / 7)))));
  }

  @Override
  default double value(double fit, double target) {
    return at(fit, target).value;
  }

  @Override
  default double slope(double fit, double target) {
    return at(fit, target).slope;
  }

  @Override
  default double conjugate(double slope, double target) {
    return gap(0, slope, target) - value(0, target);
  }

  /** A row without events whose loss is below the smoothing has a tangent of zero. */
  @Override
  default void tangent(double fit, double target, double smoothing, Tangent into) {
    evaluate(fit, target, into);
    boolean vanished = target == 0 && into.value < smoothing;
    into.slope = vanished ? 0 : into.slope;
    into.anchor = fit;
    into.height = vanished ? 0 : into.value;
    into.curvature = Math.max(into.curvature, Penalty.NEGLIGIBLE);
    into.distance = 0;
    into.smoothingCost = 0;
  }

  /** Newton's model, with its slopes held to those that the loss has. */
  @Override
  default Penalty conicForm(double fit, double target, double smoothing) {
    Tangent here = at(fit, target);
    double curvature =
        Math.max(
            here.curvature, Math.max(Penalty.DAMPING * Math.abs(here.slope), Penalty.NEGLIGIBLE));
    return new Penalty(
        fit - here.slope / curvature, leastSlope(target), greatestSlope(target), 1 / curvature);
  }

  @Override
  default Loss opening(double meanTarget) {
    return new WorkingResponse(power(), meanTarget > 0 ? meanTarget : 1);
  }

  @Override
  default boolean isPiecewiseQuadratic() {
    return false;
  }

  @Override
  default boolean isDifferentiable() {
    return true;
  }

  @Override
  default boolean isCurvedEverywhere() {
    return true;
  }

  @Override
  default double largestCurvature() {
    return Double.POSITIVE_INFINITY;
  }

  /** The exponential itself rounds as much as a fit of 1 does. */
  @Override
  default double targetMagnitude(double target) {
    return target == 0 ? 0 : 1 + Math.abs(Math.log(target));
  }

  /** Where the fit is exact, the curvature is y^(2-p). */
  @Override
  default double roundingError(double shift, double target) {
    return target == 0 ? 0 : Math.pow(target, 2 - power()) * shift * shift / 2;
  }
}
