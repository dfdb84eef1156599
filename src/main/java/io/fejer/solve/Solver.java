package io.fejer.solve;

import io.fejer.engine.Engine;
import io.fejer.method.Evaluation;
import io.fejer.method.Method;
import io.fejer.method.Proof;
import io.fejer.method.Standing;
import io.fejer.model.Problem;
import java.util.function.Consumer;

/** Solves a problem whose tables an engine holds. */
public final class Solver {
  private Solver() {}

  /** Solves without checkpoints, telling the listener of each iteration. */
  public static Result solve(
      Problem problem, Settings settings, Engine engine, Consumer<Progress> listener) {
    return solve(problem, settings, engine, listener, Supervision.NONE);
  }

  /**
   * Solves, or goes on from the newest checkpoint. However the run ends, it leaves no sweep under
   * way.
   */
  public static Result solve(
      Problem problem,
      Settings settings,
      Engine engine,
      Consumer<Progress> listener,
      Supervision supervision) {
    if (supervision.checkpoints() != null) {
      supervision.checkpoints().identify(engine);
    }
    engine.begin(settings.staleness());
    try {
      Logbook log = new Logbook(problem, engine);
      Method<?> method = settings.method().bind(problem, engine, settings.stop().tolerances());
      Loop.Outcome outcome = new Loop<>(method, settings, supervision, log).run(listener);
      engine.settle();
      return conclude(problem, settings, engine, outcome, log);
    } finally {
      engine.settle();
    }
  }

  private static Result conclude(
      Problem problem, Settings settings, Engine engine, Loop.Outcome outcome, Logbook log) {
    Standing standing = outcome.standing();
    Evaluation.Audit audit = Evaluation.audit(problem, engine, standing.point());
    Verdict verdict =
        Verdict.of(outcome.ending(), standing.proof(), audit, settings.stop().tolerances());
    Proof.Bound bound = standing.proof() instanceof Proof.Bound b ? b : null;
    Course course = log.course();
    return new Result(
        verdict.status(),
        verdict.reason(),
        settings.method().name(),
        engine.name(),
        problem.variables(),
        standing.point(),
        problem.inUserSense(audit.objective()),
        bound == null ? Double.NaN : problem.inUserSense(bound.value()),
        bound == null ? Double.NaN : bound.gap(audit.objective()),
        audit.violation(),
        bound == null ? Double.NaN : bound.dualResidual(),
        verdict.status() == Status.STOPPED ? bound : standing.proof(),
        course.history().size(),
        course.passes(),
        course.seconds(),
        engine.statistics().rows(),
        problem.constraintCount(engine.statistics()),
        engine.partitions(),
        course.history(),
        course.work(),
        course.maxStaleness(),
        log.resumption());
  }
}
