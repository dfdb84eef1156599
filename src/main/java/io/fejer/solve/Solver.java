package io.fejer.solve;

import io.fejer.certificate.Certificate;
import io.fejer.certificate.Verdict;
import io.fejer.engine.Engine;
import io.fejer.method.Method;
import io.fejer.method.MethodSettings;
import io.fejer.model.Problem;
import io.fejer.solve.checkpoint.Checkpoints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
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
      Watch watch = new Watch(settings.stop(), supervision, recorder);
      MethodSettings chosen = choose(problem, settings.method(), engine, supervision, watch);
      Method<?> method = chosen.bind(problem, engine, settings.stop().tolerances(), watch);
      Loop<?> loop = new Loop<>(problem, engine, method, settings, supervision, recorder);
      Conclusion conclusion = loop.run(listener);
      engine.settle();
      List<String> warnings =
          new ArrayList<>(chosen.equals(settings.method()) ? List.of() : chosen.review(problem));
      warnings.addAll(loop.warnings(conclusion, watch));
      return result(problem, chosen, engine, conclusion, warnings, recorder);
    } finally {
      engine.settle();
    }
  }

  /**
   * A resumed run keeps its method. One that is cancelled while it chooses will take no step
   * anyway.
   */
  private static MethodSettings choose(
      Problem problem, MethodSettings given, Engine engine, Supervision supervision, Watch watch) {
    Checkpoints checkpoints = supervision.checkpoints();
    MethodSettings chosen;
    try {
      chosen =
          (checkpoints == null ? given : checkpoints.method())
              .choose(problem, engine, watch, supervision.notes());
    } catch (CancellationException e) {
      if (!watch.isRequested()) {
        throw e;
      }
      chosen = given.candidates().get(0);
    }
    if (checkpoints != null) {
      checkpoints.runWith(chosen);
    }
    return chosen;
  }

  private static Result result(
      Problem problem,
      MethodSettings method,
      Engine engine,
      Conclusion conclusion,
      List<String> warnings,
      RunRecorder recorder) {
    Verdict verdict = conclusion.verdict();
    RunStatistics run = recorder.statistics();
    return new Result(
        conclusion.status(),
        conclusion.reason(),
        method.name(),
        engine.name(),
        problem.variables(),
        Arrays.copyOf(conclusion.point(), problem.variables().count()),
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
