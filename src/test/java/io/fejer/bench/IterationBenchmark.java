package io.fejer.bench;

import io.fejer.Sparks;
import io.fejer.certificate.Checker;
import io.fejer.engine.Engine;
import io.fejer.engine.SparkEngine;
import io.fejer.job.Job;
import io.fejer.solve.Result;
import io.fejer.solve.Solver;
import org.apache.spark.api.java.JavaSparkContext;

/** The time of a dasm iteration on Spark, the size of the cache, and the driver's heap. */
final class IterationBenchmark {
  private static final int ROWS = 2_000_000;
  private static final int VARIABLES = 50;
  private static final int ROUNDS = 15;

  private IterationBenchmark() {}

  public static void main(String[] arguments) {
    try (JavaSparkContext spark =
        new JavaSparkContext(
            Sparks.conf()
                .set("spark.ui.retainedJobs", "100")
                .set("spark.ui.retainedStages", "100"))) {
      heap(spark);
      iteration(spark);
    }
  }

  /** A block's rows are all read in its first passes, and later only those near their bounds. */
  private static void iteration(JavaSparkContext spark) {
    Job job =
        Bench.job(
            Bench.linearProgram(ROWS, VARIABLES)
                + "method: {name: dasm, averaging: extrapolated}\nstop: {iterations: 300, step: 0}");
    long raw = 8L * ROWS * (VARIABLES + 1);
    StreamingRead read = new StreamingRead(raw);
    long before = Bench.heapInUse();
    for (JavaSparkContext context : new JavaSparkContext[] {spark, null}) {
      try (Engine engine = Workers.load(context, job)) {
        Result result = Solver.solve(job.problem(), job.settings(), engine, p -> {});
        double[] passes = new double[ROUNDS];
        double[] reads = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
          passes[round] =
              Bench.seconds(() -> Checker.audit(job.problem(), engine, result.solution()));
          reads[round] = (double) raw / read.rate();
        }
        System.out.printf(
            "%s: streaming read %.1f ms, pass over every row %.1f ms; mean iteration of the first"
                + " 100 %.1f ms, of the last 100 %.1f ms; cached rows %.3f times their raw size%n",
            engine.name(),
            1e3 * Bench.median(reads),
            1e3 * Bench.median(passes),
            10 * result.history().get(99).seconds(),
            10 * (result.history().get(299).seconds() - result.history().get(199).seconds()),
            (double) (Bench.heapInUse() - before) / (double) raw);
      }
    }
  }

  private static void heap(JavaSparkContext spark) {
    Job job =
        Bench.job(
            Bench.linearProgram(1000, VARIABLES)
                + "method: {name: dasm}\nstop: {iterations: 10000, step: 0}");
    try (Engine engine = new SparkEngine(spark, job.problem().tables(), 2)) {
      Solver.solve(
          job.problem(),
          job.settings(),
          engine,
          progress -> {
            if (progress.iteration() % 2000 == 0) {
              // Spark frees a job's broadcast only after a collection has found it unreachable.
              Bench.heapInUse();
              java.util.concurrent.locks.LockSupport.parkNanos(2_000_000_000L);
              System.out.printf(
                  "heap after %5d iterations: %.1f MB%n",
                  progress.iteration(), (double) Bench.heapInUse() / 1e6);
            }
          });
    }
  }
}
