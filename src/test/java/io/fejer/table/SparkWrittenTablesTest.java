package io.fejer.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.fejer.Sparks;
import io.fejer.job.Job;
import io.fejer.job.Jobs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Writes random tables with Spark's own writers and options, and holds the rows that are read to
 * those that Spark reads. -Dfejer.tables=N tries more of them.
 */
class SparkWrittenTablesTest {
  private static final int TABLES = Integer.getInteger("fejer.tables", 18);

  private static final List<String> SCRAPS =
      List.of(
          "\"",
          "\"\"",
          "\\",
          "\\\"",
          "15\"",
          "C:\\dir\\",
          ",",
          ";",
          "\t",
          "|",
          " ",
          "\n",
          "\r\n",
          "'",
          "#",
          "1.5",
          "7",
          "1,234",
          "NA",
          "null",
          "größe",
          "表",
          "screen",
          "a b",
          "=",
          "%");
  private static final List<String> CSV_CODECS =
      List.of("none", "gzip", "bzip2", "deflate", "lz4", "snappy");
  private static final List<String> PARQUET_CODECS =
      List.of("none", "snappy", "gzip", "zstd", "lz4", "lz4_raw");

  private static SparkSession spark;
  @TempDir Path folder;

  @BeforeAll
  static void start() {
    spark = Sparks.session();
    // Generating code for each new schema would take most of the time.
    spark.conf().set("spark.sql.codegen.wholeStage", false);
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  static IntStream seeds() {
    return IntStream.range(0, TABLES);
  }

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Never blanks alone: for those, Spark's writer may leave a quote open. */
  private static String text(Random random) {
    return Stream.generate(() -> any(random, SCRAPS))
        .limit(random.nextInt(5))
        .collect(Collectors.joining())
        .replaceFirst("^(\\s+)\\z", "$1x");
  }

  private static Object cell(Random random, String column) {
    boolean isNull = random.nextInt(12) == 0;
    return switch (column) {
      case "note", "tag" -> isNull ? null : text(random);
      case "x" -> random.nextGaussian() * Math.pow(10, random.nextInt(-12, 13));
      case "y" -> isNull ? null : (Object) (random.nextInt(-8000, 8000) / 8.0);
      case "n" -> (long) random.nextInt(-5000, 5000);
      default -> any(random, List.of(-1.5, 0.0, 2.0));
    };
  }

  /** Some partitions get no rows, and the text stands anywhere among the numbers. */
  private static Dataset<Row> table(Random random) {
    List<String> columns = new ArrayList<>(List.of("x", "y", "n", "note", "tag", "_dose"));
    Collections.shuffle(columns, random);
    StructType schema = new StructType();
    for (String column : columns) {
      schema =
          schema.add(
              column,
              column.matches("note|tag") ? "string" : column.equals("n") ? "long" : "double");
    }
    List<Row> rows =
        Stream.generate(() -> columns.stream().map(column -> cell(random, column)).toArray())
            .limit(any(random, List.of(8, 60, 500)))
            .map(RowFactory::create)
            .toList();
    List<List<Row>> shares =
        new ArrayList<>(List.of(rows.subList(0, 3), rows.subList(3, rows.size())));
    if (random.nextBoolean()) {
      shares.add(0, List.of());
    }
    return spark.createDataFrame(
        Sparks.of(spark)
            .parallelize(shares.stream().map(ArrayList::new).toList(), shares.size())
            .flatMap(List::iterator),
        schema);
  }

  private static Map<String, String> csvOptions(Random random, int seed) {
    Map<String, String> options = new HashMap<>();
    options.put("compression", CSV_CODECS.get(seed / 3 % CSV_CODECS.size()));
    options.put("header", String.valueOf(random.nextInt(4) > 0));
    options.put("sep", any(random, List.of(",", ",", ";", "\t", "|")));
    options.put("escape", any(random, List.of("\\", "\\", "\"")));
    options.put("quoteAll", String.valueOf(random.nextInt(4) == 0));
    options.put("lineSep", any(random, List.of("\n", "\r\n")));
    options.put("nullValue", any(random, List.of("", "", "NA", "null")));
    options.put("ignoreLeadingWhiteSpace", String.valueOf(random.nextBoolean()));
    options.put("ignoreTrailingWhiteSpace", String.valueOf(random.nextBoolean()));
    return options;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theRowsAreThoseThatSparkReads(int seed) throws IOException {
    Random random = new Random(31L * seed * seed + seed);
    boolean csv = seed % 3 != 0;
    String format = csv ? "csv" : "parquet";
    Map<String, String> options =
        csv
            ? csvOptions(random, seed)
            : Map.of("compression", PARQUET_CODECS.get(seed / 3 % PARQUET_CODECS.size()));
    Dataset<Row> table = table(random);
    boolean partitioned = random.nextInt(3) == 0;
    String path = folder.resolve("t").toString();
    String[] partitions = partitioned ? new String[] {"_dose"} : new String[0];
    table.write().format(format).options(options).partitionBy(partitions).save(path);

    double[][] expected =
        spark
            .read()
            .format(format)
            .options(options)
            .option("multiLine", true)
            .option("mode", "FAILFAST")
            .schema(table.schema())
            .load(path)
            .collectAsList()
            .stream()
            .filter(row -> row.getAs("y") != null)
            .map(
                row ->
                    Stream.of("x", "n", "_dose", "y")
                        .mapToDouble(column -> row.<Number>getAs(column).doubleValue())
                        .toArray())
            .toArray(double[][]::new);
    String header =
        "false".equals(options.get("header"))
            ? ", header: " + List.of(table.drop(partitions).columns())
            : "";
    Job job =
        new Jobs(folder)
            .read(
                "variables: [x, n, _dose]\nminimize: {type: squared, target: y, data: {path: t, bad-rows: drop%s}}"
                    .formatted(header));

    assertThat(expected.length)
        .isEqualTo(table.javaRDD().filter(row -> row.getAs("y") != null).count());
    assertThat(sorted(Tables.read(job, random.nextInt(1, 9))))
        .as("%s %s", format, options)
        .isDeepEqualTo(sorted(expected));
  }

  /** Spark reads the largest file first. */
  private static double[][] sorted(double[][] rows) {
    return Arrays.stream(rows)
        .sorted(Comparator.comparingDouble(row -> row[0]))
        .toArray(double[][]::new);
  }
}
