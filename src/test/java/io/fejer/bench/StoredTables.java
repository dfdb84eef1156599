package io.fejer.bench;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Writes tables as Parquet, the way that Spark does by default. */
final class StoredTables {
  private static final long FILE_ROWS = 2_500_000;

  private static final int MOST_CLAIMS = 8;

  private StoredTables() {}

  /**
   * The arguments are a new folder, and then a number of insurance policies, or a LIBSVM file and
   * its columns.
   */
  public static void main(String[] arguments) throws IOException {
    try (SparkSession spark = Workers.session()) {
      Dataset<Row> rows =
          arguments.length == 2
              ? policies(spark, Long.parseLong(arguments[1]))
              : spark
                  .read()
                  .format("libsvm")
                  .option("numFeatures", arguments[2])
                  .load(arguments[1]);
      rows.write().parquet(arguments[0]);
    }
  }

  /**
   * The levels' frequencies fall as 1 / rank, and their names are in another order. So the
   * reference level is a rare one.
   */
  private static Dataset<Row> policies(SparkSession spark, long count) {
    return spark
        .range(0, count, 1, (int) Math.max(2, count / FILE_ROWS))
        .selectExpr(
            level("region", 3000, 1),
            level("vehicle", 1000, 2),
            level("job", 200, 3),
            "int(least(60, 1 + floor(-16 * ln(1 - rand(4))))) AS band",
            "int(18 + floor(72 * rand(5))) AS age",
            "exp(4.3 + 0.3 * randn(6)) AS power",
            "0.05 + 0.95 * rand(7) AS years",
            "rand(8) AS draw")
        .selectExpr(
            "*",
            "years * exp(-1.8 + sqrt(band) / 8 - age / 200 + power / 300"
                + " + (hash(region) + 0D + hash(vehicle) + hash(job)) / 5e9) AS mean")
        .selectExpr("* EXCEPT (draw, mean)", claims() + " AS claims");
  }

  /** A draw from Poisson's distribution, by inversion, up to a count that is very rare. */
  private static String claims() {
    return IntStream.range(0, MOST_CLAIMS)
        .mapToObj(
            count ->
                IntStream.iterate(count, k -> k > 0, k -> k - 1)
                    .mapToObj(k -> "1 + mean / " + k + " * (%s)")
                    .reduce("1", (inner, outer) -> outer.formatted(inner)))
        .map("int(draw * exp(mean) > %s)"::formatted)
        .collect(Collectors.joining(" + "));
  }

  private static String level(String name, int levels, int seed) {
    return "hex(hash(floor(power(%d, rand(%d))), %d)) AS %s"
        .formatted(levels + 1, seed, seed, name);
  }
}
