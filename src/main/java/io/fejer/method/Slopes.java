package io.fejer.method;

import io.fejer.engine.Engine;
import io.fejer.engine.StaleSynchronousScheduler;
import io.fejer.model.Problem;
import java.util.List;

/**
 * Evaluates the row terms again and again, with each partition's part as late as the run allows.
 */
public final class Slopes {
  private final Problem problem;
  private final Engine engine;
  private final StaleSynchronousScheduler<Evaluation.Partial> scheduler;

  public Slopes(Problem problem, Engine engine) {
    this.problem = problem;
    this.engine = engine;
    scheduler = engine.scheduler();
  }

  /**
   * The row terms at x, the point of iteration n. At staleness 0 it is {@link Evaluation#slope}.
   */
  public Evaluation.Slope at(long n, double[] x, double epsilon) {
    if (engine.staleness() == 0 || problem.rowTerms().isEmpty()) {
      return Evaluation.slope(problem, engine, x, epsilon);
    }
    Evaluation pass = new Evaluation(problem.rowTerms(), List.of(), x, x.length, epsilon);
    // A merge changes only its first argument, which must not be one of the scheduler's.
    Evaluation.Partial all = pass.sweep(0, List.of());
    for (StaleSynchronousScheduler.Aged<Evaluation.Partial> part : scheduler.advance(n, pass)) {
      all = pass.merge(all, part.partial());
    }
    return Evaluation.total(problem, engine.statistics(), all, x.length);
  }
}
