package io.fejer.bench;

import io.fejer.linalg.Vectors;
import java.io.IOException;
import java.util.Arrays;
import org.apache.spark.ml.classification.LinearSVC;
import org.apache.spark.ml.classification.LogisticRegression;
import org.apache.spark.ml.regression.LinearRegression;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** MLlib on a sparse fit, with the arguments and the output of {@code bench/peers/sparse.py}. */
final class SparseMllib {
  private SparseMllib() {}

  /**
   * A run that passes the target is charged only for its share of the iterations up to there.
   * Reading counts only for Parquet.
   */
  public static void main(String[] arguments) throws IOException {
    try (SparkSession spark = Workers.session()) {
      String loss = arguments[2];
      long reading = System.nanoTime();
      boolean isStored = arguments[0].endsWith(".parquet");
      Dataset<Row> read =
          isStored
              ? spark.read().parquet(arguments[0])
              : spark
                  .read()
                  .format("libsvm")
                  .option("numFeatures", arguments[1])
                  .load(arguments[0]);
      Dataset<Row> rows =
          (loss.equals("squared")
                  ? read
                  : read.withColumn("label", functions.expr("double(label > 0)")))
              .coalesce(spark.sparkContext().defaultParallelism())
              .cache();
      System.out.println("rows " + rows.count() + "\nsolving");
      double loading = isStored ? (double) (System.nanoTime() - reading) / 1e9 : 0;
      double target = Double.parseDouble(arguments[5]);
      for (int iterations = 30; iterations < 10_000; iterations *= 3) {
        long start = System.nanoTime();
        double[] history =
            history(
                rows,
                loss,
                Boolean.parseBoolean(arguments[6]),
                arguments[3].equals("l1"),
                Double.parseDouble(arguments[4]),
                iterations);
        double seconds = (double) (System.nanoTime() - start) / 1e9;
        int last =
            (int)
                Math.min(
                    history.length - 1L,
                    Arrays.stream(history).takeWhile(value -> value > target).count());
        System.out.printf(
            "run {\"seconds\": %s, \"above\": %s}%n",
            loading + seconds * (last + 1) / history.length, history[last] / target - 1);
        if (last < iterations) {
          return;
        }
      }
    }
  }

  private static double[] history(
      Dataset<Row> rows,
      String loss,
      boolean intercept,
      boolean l1,
      double weight,
      int iterations) {
    double penalty = l1 ? weight : 2 * weight;
    if (loss.equals("squared")) {
      // Its objectives are those of a label that is scaled to a variance of 1.
      double variance = rows.agg(functions.var_pop("label")).head().getDouble(0);
      return Vectors.scaled(
          variance,
          new LinearRegression()
              .setSolver("l-bfgs")
              .setRegParam(penalty)
              .setElasticNetParam(l1 ? 1 : 0)
              .setStandardization(false)
              .setFitIntercept(intercept)
              .setTol(0)
              .setMaxIter(iterations)
              .fit(rows)
              .summary()
              .objectiveHistory());
    }
    return loss.equals("hinge")
        ? new LinearSVC()
            .setRegParam(penalty)
            .setStandardization(false)
            .setFitIntercept(intercept)
            .setTol(0)
            .setMaxIter(iterations)
            .fit(rows)
            .summary()
            .objectiveHistory()
        : new LogisticRegression()
            .setRegParam(penalty)
            .setElasticNetParam(l1 ? 1 : 0)
            .setStandardization(false)
            .setFitIntercept(intercept)
            .setTol(0)
            .setMaxIter(iterations)
            .fit(rows)
            .summary()
            .objectiveHistory();
  }
}
