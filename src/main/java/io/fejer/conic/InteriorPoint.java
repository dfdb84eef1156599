package io.fejer.conic;

import io.fejer.linalg.Cancellation;
import java.util.Optional;

/** The predictor-corrector loop, on one problem under one scaling. */
final class InteriorPoint {
  /** The share of the way to the boundary that a step goes. */
  private static final double TO_BOUNDARY = 0.99;

  /** The same for steps toward a central point, which must stay well inside. */
  private static final double TO_BOUNDARY_CENTRAL = 0.9;

  /** Each of those steps aims to cut mu by this factor at most. */
  private static final double CENTRAL_REDUCTION = 10;

  private static final double CENTRAL_RESIDUAL = 1e-8;

  private final ConicProblem problem;
  private final Scaling scaling;
  private final KktSolver solver;
  private final ActiveSetPolish polish;
  private final Cancellation cancellation;
  private final int degree;
  private final double startingMu;

  InteriorPoint(
      ConicProblem problem, Scaling scaling, KktSolver solver, Cancellation cancellation) {
    this.problem = problem;
    this.scaling = scaling;
    this.cancellation = cancellation;
    this.solver = solver;
    polish = new ActiveSetPolish(problem, scaling, solver);
    degree = problem.cones().stream().mapToInt(Cone::degree).sum();
    // About n of the pairs are active, and share the variation; the others would swamp them.
    int n = problem.dimension();
    startingMu = scaling.variation() / Math.max(n, Math.sqrt((double) n * degree));
  }

  private Iterate start() {
    double[][] t = problem.values(scaling.start());
    ConeVariables[] cones = new ConeVariables[t.length];
    for (int k = 0; k < t.length; k++) {
      cones[k] = problem.cones().get(k).start(t[k], scaling.lengths()[k], startingMu);
    }
    return new Iterate(scaling.start(), cones, startingMu);
  }

  ConicSolution solve(ConicSolver.Monitor monitor) {
    Iterate point = start();
    double tau = 1;
    History history = new History(point, problem.value(point.x()), scaling);
    while (true) {
      cancellation.poll();
      Residuals residuals = Residuals.at(problem, scaling, point);
      ConicProgress progress = history.record(point, tau, residuals);
      Termination decision = Termination.of(progress);
      if (decision == Termination.STALLED) {
        return history.bestOr(polish.asItIs(history.bestIterate()));
      }
      if (decision == Termination.INFEASIBLE || decision == Termination.UNBOUNDED) {
        return ConicSolution.unmeasured(
            decision == Termination.INFEASIBLE ? ConicStatus.INFEASIBLE : ConicStatus.UNBOUNDED,
            point);
      }
      if (monitor.stops(progress, point::x)) {
        return ConicSolution.unmeasured(ConicStatus.STOPPED_EARLY, point);
      }
      double mu = (progress.gap() + point.kappa()) / (degree + 1);
      KktSystem system = linearize(point, residuals, mu, tau);
      HomogeneousStep.Maker steps = new HomogeneousStep.Maker(system, point, residuals);
      HomogeneousStep predictor = steps.predictor();
      if (decision == Termination.POLISH) {
        ConicSolution polished = polish.jump(point, predictor.direction(), system);
        if (polished.isSolved()) {
          return polished;
        }
        history.offer(polished);
      }
      HomogeneousStep corrector = steps.corrector(predictor, mu);
      double length = Math.min(1, TO_BOUNDARY * corrector.longest());
      point = corrector.from(point, length);
      tau *= corrector.tauFactor(length);
    }
  }

  private KktSystem linearize(Iterate point, Residuals residuals, double mu, double tau) {
    return new KktSystem(
        problem, scaling, solver, point, residuals, new Cone.PathPosition(mu, startingMu, tau));
  }

  /** The point of the central path where every product is {@code target}, by plain Newton steps. */
  Optional<double[]> centralPoint(double target) {
    Iterate point = start();
    boolean arrived = false;
    for (int iteration = 0;
        iteration < Termination.MOST_ITERATIONS / 4 && degree > 0;
        iteration++) {
      cancellation.poll();
      Residuals residuals = Residuals.at(problem, scaling, point);
      if (arrived && residuals.primalSize() < CENTRAL_RESIDUAL) {
        return Optional.of(point.x());
      }
      double mu = point.complementarity(point) / degree;
      KktSystem system = linearize(point, residuals, mu, 1);
      Iterate direction =
          system.direction(1, 1, Math.max(target, mu / CENTRAL_REDUCTION), point.zero(), 0);
      double length = Math.min(1, TO_BOUNDARY_CENTRAL / system.steepness(direction));
      arrived = length == 1 && mu < 2 * target;
      point = point.plus(length, direction);
    }
    return Optional.empty();
  }
}
