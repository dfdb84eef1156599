package io.fejer.solve;

import io.fejer.certificate.Certificate;
import io.fejer.certificate.Verdict;
import io.fejer.engine.Engine;
import io.fejer.linalg.Cancellation;
import io.fejer.method.Method;
import io.fejer.model.Problem;
import java.util.List;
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
      RunRecorder recorder = new RunRecorder(problem, engine);
      Method<?> method =
          settings
              .method()
              .bind(
                  problem,
                  engine,
                  settings.stop().tolerances(),
                  cancellation(settings, supervision, recorder));
      Loop<?> loop = new Loop<>(problem, engine, method, settings, supervision, recorder);
      Conclusion conclusion = loop.run(listener);
      engine.settle();
      return result(problem, settings, engine, conclusion, loop.warnings(conclusion), recorder);
    } finally {
      engine.settle();
    }
  }

  static Cancellation cancellation(
      Settings settings, Supervision supervision, RunRecorder recorder) {
    return () ->
        recorder.seconds() >= settings.stop().seconds() || supervision.interrupted().getAsBoolean();
  }

  private static Result result(
      Problem problem,
      Settings settings,
      Engine engine,
      Conclusion conclusion,
      List<String> warnings,
      RunRecorder recorder) {
    Verdict verdict = conclusion.verdict();
    RunStatistics run = recorder.statistics();
    return new Result(
        conclusion.status(),
        conclusion.reason(),
        settings.method().name(),
        engine.name(),
        problem.variables(),
        conclusion.point(),
        problem.inUserSense(verdict.objective()),
        problem.inUserSense(verdict.bound()),
        verdict.gap(),
        verdict.violation(),
        verdict.dualResidual(),
        verdict.isProof() || verdict.hasBound() ? conclusion.certificate() : Certificate.NONE,
        verdict.multipliers(),
        warnings,
        run.history().size(),
        run.passes(),
        run.seconds(),
        engine.statistics().rows(),
        problem.constraintCount(engine.statistics()),
        engine.partitions(),
        run.history(),
        run.work(),
        run.maxStaleness(),
        recorder.resumption());
  }
}
