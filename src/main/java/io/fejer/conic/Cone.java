package io.fejer.conic;

import java.util.Optional;

/**
 * Some rows t = G x - h, and a convex function f of them whose conjugate lives on a product of
 * cones or intervals. It holds no state of a solve.
 */
public interface Cone {
  AffineRows rows();

  /** The same function of other rows. */
  Cone over(AffineRows rows);

  /** f(t), taking its constraints to hold. */
  double value(double[] t);

  /**
   * How far t and z are from meeting the optimality conditions.
   *
   * @param errors how far rounding may have moved each t
   * @param excesses receives how far each row is beyond its constraint and its error
   * @param gaps receives f(t) + f*(z) - z.t, row by row, less what the errors explain
   */
  void measure(double[] t, double[] z, double[] errors, double[] excesses, double[] gaps);

  /** Moves multipliers into the domain of f*. */
  void clip(double[] z);

  /** The interval and curvature of one multiplier, as a repair may move it. */
  DualRepair.Freedom freedom(int row, double[] z);

  /** Sets each variable exactly that an active row on that variable alone holds in place. */
  void pin(double[] z, double[] x);

  /** How far each row's value is likely to move from t; 0 where nothing is known. */
  double[] distances(double[] t, double[] magnitudes);

  /** About how much f changes when each row moves from t by its length. */
  double variation(double[] t, double[] lengths);

  /** The number of complementary pairs. */
  int degree();

  /** A point near the central path, where every pair's product is mu. */
  ConeVariables start(double[] t, double[] lengths, double mu);

  /** The primal residual: t less the value that the slacks and multipliers give it. */
  double[] residual(ConeVariables at, double[] t);

  /** Newton's equations at a point. */
  Linearization linearize(ConeVariables at, double[] lengths, PathPosition position);

  /** The face of the cone that the iterates tend to, as the predictor step shows it. */
  Face face(ConeVariables at, ConeVariables predictor);

  /** Where on the central path the iterate is, and where that path began. */
  record PathPosition(double mu, double startingMu, double tau) {}

  /**
   * What a Newton step aims for: to remove a share of the residuals, and to change each product s o
   * y by {@code mu - decay s o y - ds o dy}, where ds and dy are those of a predicted step.
   */
  record Target(double share, double decay, double mu, ConeVariables predicted) {}

  /** The equations {@code G dx - D dz = rhs} at one point. */
  interface Linearization {
    KktSolver.Block block();

    double[] rightHandSide(Target target, double[] residual);

    /** The whole direction, from dz and {@code image} = G dx. */
    ConeVariables complete(Target target, double[] residual, double[] image, double[] dz);

    /** The reciprocal of the longest step that keeps s and y in their cones; at least 0. */
    double steepness(ConeVariables direction);
  }

  /** A guess at which constraints are active. On it, the optimality conditions are equations. */
  interface Face {
    /** Puts z on the face, and returns the primal residual of those equations. */
    double[] settle(double[] t, double[] z);

    /** D for Newton's method on the face, unless that of the last iterate serves. */
    Optional<KktSolver.Block> block(double[] t, double[] z);
  }

  /** The function far from the origin, whose value at G d is the slope of f along the ray d. */
  Cone recession();
}
