package io.fejer.bench;

import io.fejer.certificate.Checker;
import io.fejer.engine.Engine;
import io.fejer.job.Job;
import io.fejer.linalg.Vectors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;

/** The rate of the exact pass over linear rows, in turn with a streaming read of as many bytes. */
final class PassRate {
  private static final int WARMING_ROUNDS = 30;
  private static final int ROUNDS = 31;

  private PassRate() {}

  /**
   * The arguments are the bytes in the rows, and their columns. The JIT fits itself to one width.
   */
  public static void main(String[] arguments) throws IOException {
    long bytes = Long.parseLong(arguments[0]);
    int columns = Integer.parseInt(arguments[1]);
    StreamingRead read = new StreamingRead(bytes);
    List<Map<String, Object>> rates = new ArrayList<>();
    // Spark starts later, since compiling it would take a core from the local passes.
    rates.add(measure(null, columns, bytes, read));
    try (JavaSparkContext spark = new JavaSparkContext(Workers.conf())) {
      rates.add(measure(spark, columns, bytes, read));
    }
    Workers.report(Map.of("rates", rates));
  }

  private static Map<String, Object> measure(
      JavaSparkContext spark, int columns, long bytes, StreamingRead read) {
    Job job = Bench.job(Bench.linearProgram(bytes / Double.BYTES / (columns + 1), columns));
    // About one row in a hundred is violated here.
    double[] x = Vectors.filled(columns, 0.6 / Math.sqrt(columns));
    double[] passes = new double[ROUNDS];
    double[] reads = new double[ROUNDS];
    try (Engine engine = Workers.load(spark, job)) {
      for (int round = -WARMING_ROUNDS; round < ROUNDS; round++) {
        double seconds = Bench.seconds(() -> Checker.audit(job.problem(), engine, x));
        passes[Math.max(0, round)] = (double) bytes / seconds;
        reads[Math.max(0, round)] = read.rate();
      }
      return Map.of(
          "columns",
          columns,
          "engine",
          engine.name(),
          "pass",
          Bench.median(passes),
          "read",
          Bench.median(reads));
    }
  }
}
