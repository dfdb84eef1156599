package io.fejer.method.workingset;

import io.fejer.certificate.Multipliers;
import io.fejer.conic.ConicProblem;
import io.fejer.conic.ConicSolution;
import io.fejer.conic.ConicSolver;
import io.fejer.conic.ConicStatus;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.FactorCost;
import io.fejer.linalg.Vectors;
import io.fejer.model.loss.Loss;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Solves one master problem, and finds out why if it has no solution. */
final class MasterSolver {
  /**
   * A step that changes the objective by more than the allowed gap is solved to this share of that
   * change.
   */
  private static final double ROUGH_GAP = 0.01;

  private static final double ROUGH_RESIDUAL = 1e-4;

  /** A solve that stalled with no more than this error still gives a useful point. */
  private static final double USABLE = 1e-5;

  /**
   * The first sample is fitted by this many Newton steps. More could carry a separable one far
   * away.
   */
  private static final int FIRST_NEWTON_STEPS = 3;

  /** Fitted values are pursued to this share of the allowed gap, times the typical residual. */
  private static final double DIGITS = 0.5;

  /** The model's slope at the end of a step is measured over this last share of it. */
  private static final double LAST_SHARE = 0.1;

  /** The exact vertex of tied rows lies within this many widths of their smoothing. */
  private static final double VERTEX_WIDTHS = 100;

  /** A ray's slope must be this large beside its terms to count as descent. */
  private static final double DESCENT = 1e-11;

  private final Plan plan;
  private final SolverState state;
  private final Controls controls;
  private final boolean isRough;
  private final Cancellation cancellation;
  private final ConicSolver solver;

  /** Takes the state whose center the last pass was at. */
  MasterSolver(Plan plan, SolverState state, boolean isRough, Cancellation cancellation) {
    this.plan = plan;
    this.state = state;
    this.isRough = isRough;
    this.cancellation = cancellation;
    controls = state.controls();
    solver = new ConicSolver(cancellation);
  }

  MasterOutcome solve() {
    return isGuess() ? guess() : solve(state.rows(), state.center().x());
  }

  /** What each step of its solve would take. */
  FactorCost cost() {
    LossModels models = LossModels.of(plan, state.rows().samples(), controls.smoothing());
    ConicProblem conic = MasterProblem.of(plan, state.rows().kept(), 0).with(models.objective());
    return solver.cost(
        LimitedProblem.loosened(plan, conic, models.limits(), state.center().x(), 0).conic());
  }

  private boolean isGuess() {
    return state.trial().kind() == Trial.Kind.COLD_START && state.rows().hasSampledCurvature();
  }

  /** Fits the first samples as they are. */
  private MasterOutcome guess() {
    boolean exact =
        plan.losses().stream().allMatch(term -> term.loss().shape() != Loss.Shape.CURVED);
    double[] x = state.center().x();
    MasterOutcome outcome = solve(state.rows().alone(plan, x), x);
    for (int step = 1;
        !exact && step < FIRST_NEWTON_STEPS && outcome instanceof MasterOutcome.Solved solved;
        step++) {
      outcome = solve(state.rows().alone(plan, solved.trial().x()), solved.trial().x());
    }
    return outcome;
  }

  private MasterOutcome solve(WorkingRows rows, double[] center) {
    LossModels models = LossModels.of(plan, rows.samples(), controls.smoothing());
    Sifting sifting = new Sifting(plan, rows.kept(), models, solver, center);
    Sifting.Attempt attempt =
        sifting.solve(
            state.trial().isStart() ? Optional.empty() : Optional.of(controls.units()),
            monitor(rows));
    if (attempt.isGood()) {
      return solved(rows, models, attempt, 0);
    }
    PhaseOne phaseOne = new PhaseOne(plan, rows.kept(), solver, center);
    Feasibility feasibility = phaseOne.decide();
    if (feasibility instanceof Feasibility.Conflict conflict) {
      return new MasterOutcome.Infeasible(conflict.point(), conflict.multipliers());
    }
    Feasibility.Feasible feasible = (Feasibility.Feasible) feasibility;
    if (!models.limits().isEmpty()) {
      Sifting.Attempt least = leastLoosening(rows, models, center);
      if (!(least.solution().error() <= USABLE)) {
        return new MasterOutcome.Failed();
      }
      double needed = least.solution().x()[center.length];
      if (needed > plan.tolerances().violation()) {
        return restore(models, least);
      }
      feasible =
          new Feasibility.Feasible(least.master().point(least.solution().x()), Math.max(0, needed));
    }
    // A little more than the least leaves the rows an interior, and stays within their tolerance.
    double loosening =
        Math.min(
            2 * feasible.loosening(), (feasible.loosening() + plan.tolerances().violation()) / 2);
    Sifting.Attempt loose =
        loosening > 0 ? sifting.whole(loosening, ConicSolver.Monitor.NONE) : attempt;
    if (loose.solution().error() <= USABLE && !hasStalledOnRay(loose, center)) {
      return solved(rows, models, loose, loosening);
    }
    // Where no point within the tolerance is found either, any conflict beyond rounding is the
    // answer.
    Optional<Feasibility.Conflict> last =
        loose.solution().status() == ConicStatus.INFEASIBLE
            ? phaseOne
                .slightConflict()
                .or(() -> phaseOne.conflict(loose.master(), loose.solution(), 0))
            : Optional.empty();
    return last.isPresent()
        ? new MasterOutcome.Infeasible(last.get().point(), last.get().multipliers())
        : withinTrustRegion(models, loose, center, feasible.point());
  }

  /**
   * Far enough along a ray, any relative error is small, although the error itself exceeds a unit.
   */
  private boolean hasStalledOnRay(Sifting.Attempt attempt, double[] center) {
    double[] units = units(attempt);
    return !attempt.isGood()
        && USABLE * distance(attempt.solution().x(), center, units) > 1
        && ray(attempt.conic(), units).isPresent();
  }

  private static double distance(double[] x, double[] center, double[] units) {
    return IntStream.range(0, units.length)
        .mapToDouble(j -> Math.abs(x[j] - center[j]) / units[j])
        .max()
        .orElse(0);
  }

  private Sifting.Attempt leastLoosening(WorkingRows rows, LossModels models, double[] center) {
    MasterProblem master =
        MasterProblem.leastLoosening(plan, rows.kept(), PhaseOne.randomWeights());
    LimitedProblem limited = LimitedProblem.elastic(plan, master.conic(), models.limits(), center);
    return new Sifting.Attempt(
        master,
        limited,
        solver.solve(limited.conic(), limited.extend(center), ConicSolver.Monitor.NONE));
  }

  /**
   * The models of the limits cannot be met, but the limits themselves may be. Unless the minorants
   * conflict too, the step goes to where the models are exceeded least, as in the restoration phase
   * of Fletcher and Leyffer ("Nonlinear programming without a penalty function", 2002).
   */
  private MasterOutcome restore(LossModels models, Sifting.Attempt least) {
    Step step = step(models, least, least.solution().x(), 0);
    Optional<Multipliers> conflict =
        isRough || isGuess()
            ? Optional.empty()
            : new Certification(plan, least.master(), least.limited(), cancellation)
                .conflict(models.limits(), least.solution());
    return conflict.isPresent()
        ? new MasterOutcome.Infeasible(step.x, conflict.get())
        : new MasterOutcome.Solved(
            step.as(Trial.Kind.STEP, step.x), LowerBound.none(plan), step.move, units(least));
  }

  /** A long step is no better than the model of its losses, so a few digits of it will do. */
  private ConicSolver.Monitor monitor(WorkingRows rows) {
    if (plan.hasOracles() || rows.modelsExactly(plan)) {
      return ConicSolver.Monitor.NONE;
    }
    return (progress, x) -> {
      double change = Math.abs(progress.change());
      double size = Math.abs(progress.objective());
      return change > plan.tolerances().gap() * size
          && progress.gap() <= ROUGH_GAP * Math.min(change, size)
          && progress.residual() <= ROUGH_RESIDUAL;
    };
  }

  private MasterOutcome.Solved solved(
      WorkingRows rows, LossModels models, Sifting.Attempt attempt, double loosening) {
    ConicSolution solution = attempt.solution();
    boolean certifies = !isRough && !isGuess() && solution.status() != ConicStatus.STOPPED_EARLY;
    LowerBound bound =
        certifies
            ? new Certification(plan, attempt.master(), attempt.limited(), cancellation)
                .bound(models, solution, loosening)
            : LowerBound.none(plan);
    Step step = step(models, attempt, controls.depth() > 0 ? central(attempt) : solution.x(), 1);
    // The error that is left is about the move times the rate at which moves are shrinking.
    double error = step.move * Math.min(1, 2 * step.move / controls.lastMove());
    boolean settled = step.move == 0 || error <= DIGITS * plan.tolerances().gap();
    // After an iteration that gained nothing, only the checker can tell whether rounding is to
    // blame.
    boolean proved =
        state.idle() > 0
            || (solution.isAccurate()
                && (rows.modelsExactly(plan) || plan.closesGap(step.expected, bound.value())));
    Trial trial =
        certifies && settled && proved && !plan.hasOracles()
            ? step.as(Trial.Kind.CANDIDATE, vertex(rows, models, step.x, loosening))
            : step.as(Trial.Kind.STEP, step.x);
    return new MasterOutcome.Solved(trial, bound, step.move, units(attempt));
  }

  private double[] central(Sifting.Attempt attempt) {
    double mu = controls.depth() / (attempt.conic().dimension() + 1);
    return solver
        .centralPoint(attempt.conic(), attempt.limited().extend(state.center().x()), mu)
        .orElse(attempt.solution().x());
  }

  /**
   * Smoothing leaves the point just beside the vertex on which rows tie. Without it, the point
   * lands there.
   */
  private double[] vertex(WorkingRows rows, LossModels models, double[] x, double loosening) {
    if (models.all().stream().noneMatch(LossModel::hasSampledTies)) {
      return x;
    }
    LossModels sharp = LossModels.of(plan, rows.samples(), new double[rows.samples().size()]);
    Sifting.Attempt attempt =
        new Sifting(plan, rows.kept(), sharp, solver, x).whole(loosening, ConicSolver.Monitor.NONE);
    double[] vertex = attempt.master().point(attempt.solution().x());
    boolean near =
        IntStream.range(0, rows.samples().size())
            .allMatch(
                l ->
                    Vectors.largestMagnitude(sharp.all().get(l).moves(vertex))
                        <= VERTEX_WIDTHS * controls.smoothing()[l]);
    return attempt.isGood() && near ? vertex : x;
  }

  private double[] units(Sifting.Attempt attempt) {
    return state.trial().isStart()
        ? Arrays.copyOf(
            ConicSolver.units(attempt.conic(), attempt.limited().extend(state.center().x())),
            plan.dimension())
        : controls.units();
  }

  /** A point, and what the models predict of the step to it. */
  private final class Step {
    final double[] x;
    final double expected;
    final double[] factors;
    double move;
    double error;
    double shortOfIt;

    Step(double[] x, double expected, double[] factors) {
      this.factors = factors;
      this.x = x;
      this.expected = expected;
    }

    /**
     * At the model's optimum, the rest of the objective falls at least as fast as the model rises.
     */
    Trial as(Trial.Kind kind, double[] point) {
      return isRough || isGuess()
          ? Trial.unconditional(point, Trial.Kind.GUESS)
          : new Trial(
              point,
              kind,
              expected,
              error,
              (error - shortOfIt) / LAST_SHARE,
              Double.POSITIVE_INFINITY,
              factors);
    }
  }

  /** The objective has a factor of 1 in the problem that was solved, or 0 if that left it out. */
  private Step step(
      LossModels models, Sifting.Attempt attempt, double[] solution, double ofObjective) {
    double[] factors =
        models.factors(ofObjective, attempt.limited().multipliers(attempt.solution()));
    Step step =
        new Step(attempt.master().point(solution), attempt.conic().value(solution), factors);
    for (int l = 0; l < factors.length; l++) {
      if (factors[l] > 0) {
        LossModel model = models.all().get(l);
        double[] moves = model.moves(step.x);
        step.move = Math.max(step.move, model.inexactMove(moves));
        step.error += factors[l] * model.linearizationError(step.x, moves, 1);
        step.shortOfIt += factors[l] * model.linearizationError(step.x, moves, 1 - LAST_SHARE);
      }
    }
    return step;
  }

  /** Solves within a box that holds a feasible point. No bound is ever taken from this. */
  private MasterOutcome withinTrustRegion(
      LossModels models, Sifting.Attempt open, double[] center, double[] feasible) {
    double[] units = units(open);
    double needed = distance(feasible, center, units);
    ConicProblem boxed =
        open.conic().within(center, Vectors.scaled(controls.radius() + 2 * needed, units));
    ConicSolution solution =
        solver.solve(boxed, open.limited().extend(center), ConicSolver.Monitor.NONE);
    if (!(solution.error() <= USABLE)) {
      return new MasterOutcome.Failed();
    }
    Step step =
        step(models, new Sifting.Attempt(open.master(), open.limited(), solution), solution.x(), 1);
    MasterOutcome.Solved held =
        new MasterOutcome.Solved(
            step.as(Trial.Kind.BOXED, step.x), LowerBound.none(plan), step.move, units);
    return ray(open.conic(), units)
        .<MasterOutcome>map(ray -> new MasterOutcome.Unbounded(ray, held))
        .orElse(held);
  }

  /** The steepest ray within one unit, if the objective falls along any. */
  private Optional<double[]> ray(ConicProblem problem, double[] units) {
    ConicProblem directions = problem.recession().within(new double[units.length], units);
    ConicSolution steepest = solver.solve(directions);
    double[] d = Arrays.copyOf(steepest.x(), units.length);
    double largest = Vectors.largestMagnitude(d);
    boolean falls =
        directions.value(steepest.x())
            < -DESCENT * Vectors.magnitude(problem.costMagnitudes(), steepest.x());
    return steepest.isAccurate() && falls
        ? Optional.of(Arrays.stream(d).map(entry -> entry / largest).toArray())
        : Optional.empty();
  }
}
