package io.fejer.conic;

import io.fejer.linalg.Rounding;
import io.fejer.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Jumps from an iterate to the face that it tends to. There the optimality conditions are
 * equations, and Newton's method solves them to the last digit. The iterate's own factorization
 * serves for that: its large weights hold the active rows, and its small ones keep the point from
 * sliding along a face that is not a vertex.
 */
record ActiveSetPolish(ConicProblem problem, Scaling scaling, KktSolver solver) {
  private static final int MOST_ROUNDS = 8;

  /** The polished point and its error. It is solved only if the face was the right one. */
  ConicSolution jump(Iterate point, Iterate predictor, KktSystem system) {
    List<Cone.Face> faces = new ArrayList<>();
    for (int k = 0; k < point.cones().length; k++) {
      faces.add(problem.cones().get(k).face(point.cones()[k], predictor.cones()[k]));
    }
    double[] x = point.x().clone();
    double[][] z = point.z();
    double lastMove = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double move = newtonStep(faces, system, x, z);
      if (!(move < lastMove / 2) || move <= Rounding.FEW * scaling.inUnits(x)) {
        break;
      }
      lastMove = move;
    }
    double[][] t = problem.values(x);
    for (int k = 0; k < z.length; k++) {
      faces.get(k).settle(t[k], z[k]);
    }
    return new Optimality(problem, scaling, solver).ofPolished(x, z);
  }

  /** Moves x and z, and returns the size of the move of x in units. */
  private double newtonStep(List<Cone.Face> faces, KktSystem system, double[] x, double[][] z) {
    double[][] t = problem.values(x);
    double[][] rhs = new double[z.length][];
    List<KktSolver.Block> blocks = new ArrayList<>();
    boolean curved = false;
    for (int k = 0; k < z.length; k++) {
      rhs[k] = faces.get(k).settle(t[k], z[k]);
      double[] magnitudes = problem.cones().get(k).rows().magnitudes(x);
      for (int i = 0; i < magnitudes.length; i++) {
        rhs[k][i] = -Optimality.beyondNoise(rhs[k][i], magnitudes[i]);
      }
      Optional<KktSolver.Block> own = faces.get(k).block(t[k], z[k]);
      blocks.add(own.orElse(system.blocks().get(k)));
      curved |= own.isPresent();
    }
    KktSolver.Step step =
        (curved ? solver.factor(blocks, system.regularization()) : system.factorization())
            .solve(Vectors.scaled(-1, problem.dualResidual(x, z)), rhs, true);
    Vectors.addScaled(x, 1, step.dx());
    for (int k = 0; k < z.length; k++) {
      Vectors.addScaled(z[k], 1, step.dz()[k]);
    }
    return scaling.inUnits(step.dx());
  }

  /** An iterate that stays where it is, with its multipliers repaired. */
  ConicSolution asItIs(Iterate point) {
    return new Optimality(problem, scaling, solver).of(point.x(), point.z());
  }
}
