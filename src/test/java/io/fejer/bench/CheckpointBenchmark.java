package io.fejer.bench;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.fejer.Samples;
import io.fejer.certificate.Checker;
import io.fejer.certificate.Tolerances;
import io.fejer.engine.Engine;
import io.fejer.engine.LocalEngine;
import io.fejer.job.Job;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Row;
import io.fejer.method.Method;
import io.fejer.method.MethodSettings;
import io.fejer.method.Standing;
import io.fejer.model.Problem;
import io.fejer.solve.Settings;
import io.fejer.solve.Solver;
import io.fejer.solve.StopRules;
import io.fejer.solve.Supervision;
import io.fejer.solve.checkpoint.Checkpoints;
import io.fejer.storage.Location;
import io.fejer.storage.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** What checkpoints on a local disk add to a run, and the time to save and read a large state. */
final class CheckpointBenchmark {
  private record Rows(@JsonProperty("rows") List<Row> rows) {}

  private CheckpointBenchmark() {}

  /** The argument is the length of a run in seconds. */
  public static void main(String[] arguments) throws IOException {
    double length = arguments.length > 0 ? Double.parseDouble(arguments[0]) : 65;
    Job job = Bench.job(Bench.linearProgram(2_000_000, 50) + "method: {name: dasm}");
    Location folder = Storage.standard().locate(Files.createTempDirectory("fejer").toString());
    try (Engine engine = new LocalEngine(job.problem().tables(), 0)) {
      run(job, engine, folder.child("run"), length);
      largeState(job, engine, folder.child("large"));
    } finally {
      folder.delete();
    }
  }

  private static Checkpoints open(Job job, MethodSettings method, Location folder) {
    return Checkpoints.open(folder, 0, job.problem(), method, System.err::println);
  }

  /**
   * Two runs of the same work differ by more than checkpoints cost, so this times the steps of one
   * run, and charges everything else to the checkpoints: opening, hashing, saving and the loop.
   */
  private static void run(Job job, Engine engine, Location folder, double length)
      throws IOException {
    Stopwatch method = new Stopwatch(job.settings().method());
    Settings settings =
        new Settings(method, new StopRules(Tolerances.DEFAULT, Long.MAX_VALUE, length, 0));
    double all =
        Bench.seconds(
            () ->
                Solver.solve(
                    job.problem(),
                    settings,
                    engine,
                    progress -> {},
                    new Supervision(open(job, method, folder), () -> false)));
    System.out.printf(
        "%.1f s with %d checkpoints, of which %.2f s, or %.1f%%, outside the method's steps%n",
        all, folder.files().size(), all - method.seconds, 100 * (1 - method.seconds / all));
    double[] ratios = new double[9];
    Arrays.setAll(
        ratios,
        round ->
            Bench.seconds(engine::fingerprint)
                / Bench.seconds(() -> Checker.audit(job.problem(), engine, new double[50])));
    System.out.printf("hashing the rows takes %.1f passes%n", Bench.median(ratios));
  }

  /** A method that adds up the time of its steps. */
  private static final class Stopwatch implements MethodSettings {
    private final MethodSettings timed;

    /** Transient, so that it is no part of the settings' digest. */
    private transient double seconds;

    Stopwatch(MethodSettings timed) {
      this.timed = timed;
    }

    @Override
    public String name() {
      return timed.name();
    }

    @Override
    public List<String> review(Problem problem) {
      return timed.review(problem);
    }

    @Override
    public Method<?> bind(
        Problem problem, Engine engine, Tolerances tolerances, Cancellation cancellation) {
      return around(timed.bind(problem, engine, tolerances, cancellation));
    }

    private <S extends Record> Method<S> around(Method<S> method) {
      return new Method<>() {
        @Override
        public S start() {
          return method.start();
        }

        @Override
        public S step(S state, long n) {
          long start = System.nanoTime();
          S next = method.step(state, n);
          seconds += (System.nanoTime() - start) / 1e9;
          return next;
        }

        @Override
        public Standing standing(S state) {
          return method.standing(state);
        }
      };
    }
  }

  private static void largeState(Job job, Engine engine, Location folder) throws IOException {
    Rows state =
        new Rows(
            Arrays.stream(Samples.normal(new Random(1), 190_000, 200)).map(Row::dense).toList());
    Checkpoints checkpoints = open(job, job.settings().method(), folder);
    checkpoints.identify(engine);
    double saving = Bench.seconds(() -> checkpoints.save(1, new Rows(List.of()), state));
    double reading =
        Bench.seconds(
            () -> {
              Checkpoints again = open(job, job.settings().method(), folder);
              again.identify(engine);
              again.restore(Rows.class, new Rows(List.of()));
            });
    System.out.printf(
        "a state of %.0f MB: saved in %.2f s, checked and restored in %.2f s%n",
        (double) folder.files().get(0).length() / 1e6, saving, reading);
  }
}
