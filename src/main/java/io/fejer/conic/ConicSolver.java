package io.fejer.conic;

import io.fejer.linalg.Cancellation;
import io.fejer.linalg.FactorCost;
import io.fejer.linalg.Vectors;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Solves conic problems. */
public record ConicSolver(Cancellation cancellation) {
  /**
   * Each scaling after the first comes from the point and multipliers that the last one reached.
   */
  private static final int MOST_SCALINGS = 3;

  /** Sees each iterate, and may end the solve there. */
  @FunctionalInterface
  public interface Monitor {
    Monitor NONE = (progress, x) -> false;

    boolean stops(ConicProgress progress, Supplier<double[]> x);
  }

  public ConicSolution solve(ConicProblem problem) {
    return solve(problem, new double[problem.dimension()], Monitor.NONE);
  }

  /**
   * Solves a problem.
   *
   * @param start a point from which to measure distances; it need not be feasible
   * @throws CancellationException if that was requested
   */
  public ConicSolution solve(ConicProblem problem, double[] start, Monitor monitor) {
    Scaling scaling = Scaling.of(problem, start);
    ConicSolution last =
        attempt(problem, scaling, KktSolver.of(problem, scaling.units(), cancellation), monitor);
    ConicSolution best = last;
    for (int round = 1; round < MOST_SCALINGS && isWorthRescaling(last); round++) {
      scaling = scaling.after(problem, last);
      last =
          attempt(
              problem,
              scaling,
              KktSolver.mostAccurate(problem, scaling.units(), cancellation),
              monitor);
      best = last.error() < best.error() ? last : best;
    }
    return best;
  }

  private static boolean isWorthRescaling(ConicSolution solution) {
    return solution.status() == ConicStatus.STALLED
        && !solution.isAccurate()
        && Vectors.isFinite(solution.x());
  }

  private ConicSolution attempt(
      ConicProblem problem, Scaling scaling, KktSolver solver, Monitor monitor) {
    Optional<Whitening> found =
        solver.isDense() ? Whitening.of(problem, scaling, cancellation) : Optional.empty();
    if (found.isEmpty()) {
      return new InteriorPoint(problem, scaling, solver, cancellation).solve(monitor);
    }
    Whitening whitening = found.get();
    ConicProblem whitened = whitening.problem();
    Scaling own = Scaling.of(whitened, new double[problem.dimension()]);
    ConicSolution solution =
        new InteriorPoint(
                whitened,
                own,
                new DenseKktSolver(whitened, own.units(), cancellation),
                cancellation)
            .solve((progress, y) -> monitor.stops(progress, () -> whitening.restore(y.get())));
    double[] x = whitening.restore(solution.x());
    double[][] z = whitening.restore(solution.z());
    if (!Double.isFinite(solution.error())) {
      return new ConicSolution(solution.status(), x, z, x, solution.error());
    }
    ConicSolution restored = new Optimality(problem, scaling, solver).of(x, z);
    return solution.isSolved() && !restored.isAccurate() && whitening.dropsCost()
        ? new ConicSolution(ConicStatus.UNBOUNDED, x, z, x, restored.error())
        : restored;
  }

  /**
   * A point well inside the constraints, whose objective is about mu too high for each active one.
   */
  public Optional<double[]> centralPoint(ConicProblem problem, double[] start, double mu) {
    Scaling scaling = Scaling.of(problem, start);
    return new InteriorPoint(
            problem, scaling, KktSolver.of(problem, scaling.units(), cancellation), cancellation)
        .centralPoint(mu);
  }

  /** What each step of a solve would take. */
  public FactorCost cost(ConicProblem problem) {
    return KktSolver.of(problem, Vectors.filled(problem.dimension(), 1), cancellation).cost();
  }

  /** A natural unit for each variable, as seen from a point. */
  public static double[] units(ConicProblem problem, double[] start) {
    return CurtisReid.units(problem, start);
  }
}
