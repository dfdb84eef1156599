package io.fejer.model.loss;

import java.io.Serializable;

/** A convex, nonnegative function of one row's fitted value a.x, given the row's target. */
public sealed interface Loss extends Serializable permits KinkedLoss, LogisticLoss {
  double value(double fit, double target);

  /** A subgradient with respect to the fit. */
  double slope(double fit, double target);

  boolean isDifferentiable();
}
