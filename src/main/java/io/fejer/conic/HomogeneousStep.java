package io.fejer.conic;

import io.fejer.linalg.Rounding;

/**
 * A Newton step in the homogeneous embedding, which needs no feasible start. Where there is no
 * optimum, tau falls to zero and the iterates run off along a conflict or a ray. Where the start
 * was too small, tau falls until it is not.
 *
 * <p>A step that multiplies tau by {@code 1 + length * growth} moves the divided point along the
 * plain Newton direction plus {@code growth} times a correction, which removes the residuals once
 * and the products twice. The embedding's equation for the gap fixes the growth.
 *
 * @param longest the length at which it would leave the cones
 */
record HomogeneousStep(Iterate direction, double growth, double longest) {
  /** Makes the steps from one iterate. */
  static final class Maker {
    private final KktSystem system;
    private final Iterate point;
    private final Residuals residuals;
    private final Iterate none;
    private final Iterate correction;
    private final double gap;

    /** How the gap's equation changes with the growth. It is negative but for rounding. */
    private final double slope;

    Maker(KktSystem system, Iterate point, Residuals residuals) {
      this.system = system;
      this.point = point;
      this.residuals = residuals;
      none = point.zero();
      gap = point.complementarity(point) + point.kappa();
      correction = system.direction(1, 2, 0, none, -2 * point.kappa());
      slope = Math.min(residuals.coupling(correction) - gap, -point.kappa());
    }

    /** The affine step, which aims at the optimum itself. */
    HomogeneousStep predictor() {
      return with(system.direction(1, 1, 0, none, -point.kappa()), 1);
    }

    /** The step to the central path, with Mehrotra's choice of sigma and second-order term. */
    HomogeneousStep corrector(HomogeneousStep predictor, double mu) {
      double sigma = Math.max(Math.pow(1 - Math.min(1, predictor.longest), 3), Rounding.FEW);
      Iterate predicted = predictor.direction.plus(predictor.growth, point);
      double kappaChange = sigma * mu - point.kappa() - predictor.growth * predicted.kappa();
      return with(system.direction(1 - sigma, 1, sigma * mu, predicted, kappaChange), 1 - sigma);
    }

    private HomogeneousStep with(Iterate plain, double share) {
      double change = plain.complementarity(point) + point.complementarity(plain) + plain.kappa();
      double growth = -(share * gap + change + residuals.coupling(plain)) / slope;
      Iterate direction = plain.plus(growth, correction);
      double steepest = Math.max(system.steepness(direction), -direction.kappa() / point.kappa());
      return new HomogeneousStep(direction, growth, 1 / Math.max(0, steepest - growth));
    }
  }

  /** The factor by which a step of this length multiplies tau. */
  double tauFactor(double length) {
    return 1 + length * growth;
  }

  Iterate from(Iterate point, double length) {
    return point.plus(length / tauFactor(length), direction);
  }
}
