package io.fejer.bench;

import io.fejer.engine.Engine;
import io.fejer.job.Job;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The time from a CSV file to cached rows, for Fejer and for Spark's reader, in one session. */
final class CsvLoading {
  private CsvLoading() {}

  /** The arguments are a job, the file that it reads, and the number of timed rounds. */
  public static void main(String[] arguments) throws IOException {
    Job job = Workers.job(arguments[0]);
    String schema;
    try (BufferedReader lines = Files.newBufferedReader(Path.of(arguments[1]))) {
      schema = lines.readLine().replace(",", " double,") + " double";
    }
    // The first round warms the JVM, and is reported apart.
    int rounds = 1 + Integer.parseInt(arguments[2]);
    double[] ours = new double[rounds];
    double[] theirs = new double[rounds];
    try (SparkSession session = Workers.session()) {
      JavaSparkContext spark = JavaSparkContext.fromSparkContext(session.sparkContext());
      // Compressing the cache costs Spark time, and saves nothing on random doubles.
      session.conf().set("spark.sql.inMemoryColumnarStorage.compressed", false);
      long cores = spark.defaultParallelism();
      long share = Files.size(Path.of(arguments[1])) / cores + (4 << 20);
      session.conf().set("spark.sql.files.maxPartitionBytes", share);
      for (int round = 0; round < rounds; round++) {
        long start = System.nanoTime();
        long rows;
        try (Engine engine = Workers.load(spark, job)) {
          ours[round] = (double) (System.nanoTime() - start) / 1e9;
          rows = engine.statistics().rows();
        }
        start = System.nanoTime();
        Dataset<Row> table =
            session.read().option("header", true).schema(schema).csv(arguments[1]).cache();
        if (table.count() != rows) {
          throw new IllegalStateException("the readers found different numbers of rows");
        }
        theirs[round] = (double) (System.nanoTime() - start) / 1e9;
        table.unpersist(true);
      }
    }
    Workers.report(Map.of("fejer", ours, "spark", theirs));
  }
}
