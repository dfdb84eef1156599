package io.fejer.bench;

import io.fejer.bench.MeteredContext.Reading;
import io.fejer.engine.Engine;
import io.fejer.engine.Pass;
import io.fejer.engine.SparkEngine;
import io.fejer.job.Job;
import io.fejer.model.rows.Block;
import io.fejer.solve.Result;
import io.fejer.solve.Solver;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction2;

/** The costs of a pass that grow with the partitions, for a model of a large cluster. */
final class Traffic {
  private static final int[] PARTITIONS = {2, 100, 1000};

  private record Idle() implements Pass<Integer> {
    @Override
    public Integer sweep(int partition, Iterable<Block> blocks) {
      return 0;
    }

    @Override
    public Integer merge(Integer earlier, Integer later) {
      return 0;
    }
  }

  private static final class Nothing
      extends AbstractFunction2<TaskContext, scala.collection.Iterator<Integer>, Integer>
      implements Serializable {
    @Override
    public Integer apply(TaskContext context, scala.collection.Iterator<Integer> elements) {
      return 0;
    }
  }

  private Traffic() {}

  /** The arguments are jobs. */
  public static void main(String[] arguments) throws IOException {
    List<Map<String, Object>> idle = new ArrayList<>();
    try (JavaSparkContext spark = new JavaSparkContext(Workers.conf())) {
      // The most partitions come first, since their tasks warm the JVM for the others.
      for (int p = PARTITIONS.length - 1; p >= 0; p--) {
        idle.add(0, idleJobs(spark, PARTITIONS[p]));
      }
    }
    List<Map<String, Object>> solves = new ArrayList<>();
    MeteredContext meter = new MeteredContext();
    try (JavaSparkContext spark = new JavaSparkContext(meter)) {
      for (String path : arguments) {
        Job job = Workers.job(path);
        solve(spark, meter, job, PARTITIONS[1]);
        for (int partitions : PARTITIONS) {
          solves.add(Map.of("job", path, "figures", solve(spark, meter, job, partitions)));
        }
      }
    }
    Workers.report(Map.of("idle", idle, "solves", solves));
  }

  /** An idle pass, in turn with the least job that Spark can run. */
  private static Map<String, Object> idleJobs(JavaSparkContext spark, int partitions) {
    Job job = Bench.job(Bench.linearProgram(partitions, 1));
    RDD<Integer> bare = spark.parallelize(List.<Integer>of(), partitions).rdd();
    ClassTag<Integer> type = ClassTag$.MODULE$.apply(Integer.class);
    int rounds = Math.max(2, 100 / partitions);
    double[] ours = new double[rounds];
    double[] least = new double[rounds];
    try (Engine engine = new SparkEngine(spark, job.problem().tables(), partitions)) {
      for (int round = -rounds; round < rounds; round++) {
        ours[Math.max(0, round)] = Bench.seconds(() -> engine.run(new Idle()));
        least[Math.max(0, round)] =
            Bench.seconds(() -> spark.sc().runJob(bare, new Nothing(), type));
      }
    }
    return Map.of(
        "partitions", partitions, "seconds", Bench.median(ours), "bare", Bench.median(least));
  }

  private static Map<String, Object> solve(
      JavaSparkContext spark, MeteredContext meter, Job job, int partitions) {
    try (Engine engine = new SparkEngine(spark, job.problem().tables(), partitions)) {
      List<Reading> jobs = meter.readings;
      jobs.clear();
      Result result = Solver.solve(job.problem(), job.settings(), engine, progress -> {});
      return Map.of(
          "partitions", partitions,
          "passes", result.passes(),
          "status", result.status().label(),
          "x", result.solution(),
          "sent", each(jobs, reading -> (double) reading.sent),
          "returned", each(jobs, reading -> (double) reading.returned / (double) reading.partials),
          "decode", each(jobs, reading -> reading.decodeSeconds / (double) reading.partials),
          "merge", each(jobs, reading -> reading.mergeSeconds / (double) reading.partials));
    }
  }

  private static double[] each(List<Reading> jobs, ToDoubleFunction<Reading> figure) {
    return jobs.stream().mapToDouble(figure).toArray();
  }
}
