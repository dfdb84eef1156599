package io.fejer.model.loss;

import java.io.Serializable;

/** A convex, nonnegative function phi of one row's fitted value, given the row's target. */
public interface Loss extends Serializable {
  double value(double fit, double target);

  /** A subgradient with respect to the fit. */
  double slope(double fit, double target);

  /** The slope far along a ray on which the fit falls. */
  double leastSlope(double target);

  /** The slope far along a ray on which the fit rises. */
  double greatestSlope(double target);

  /** phi*(slope), the largest {@code slope * fit - phi(fit)}, for a slope between those two. */
  double conjugate(double slope, double target);

  /** The Fenchel-Young gap: how far the loss lies above its tangent with this slope. */
  default double gap(double fit, double slope, double target) {
    return value(fit, target) + conjugate(slope, target) - slope * fit;
  }

  /**
   * Works out all that a pass needs of a row at once. Stored certificates rest on the slope that
   * this gives, so its rule must not change.
   *
   * @param smoothing how far below the loss the tangent may lie, about; 0 for the exact one
   */
  void tangent(double fit, double target, double smoothing, Tangent into);

  /** The loss as a penalty: itself if it is piecewise quadratic, and else a model near this fit. */
  Penalty conicForm(double fit, double target, double smoothing);

  /** What to minimize first, where Newton's model at an arbitrary point would be no guide. */
  default Loss opening(double meanTarget) {
    return this;
  }

  /** The size of a target on the scale of the fits, which adds to their rounding. */
  default double targetMagnitude(double target) {
    return Math.abs(target);
  }

  boolean isPiecewiseQuadratic();

  boolean isDifferentiable();

  /** Whether the curvature is positive everywhere, so that a Hessian is a good model. */
  boolean isCurvedEverywhere();

  /** A bound on the second derivative, for step sizes. A sharp kink counts as a square. */
  double largestCurvature();

  /** The largest gap that an error of this size in the fit can open. */
  double roundingError(double shift, double target);
}
