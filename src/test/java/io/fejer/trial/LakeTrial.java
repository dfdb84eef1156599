package io.fejer.trial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.Sparks;
import io.fejer.cli.Cli;
import io.fejer.cli.Submit;
import io.fejer.table.SparkCatalogs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables that their own Spark sources write and then overwrite. */
class LakeTrial {
  @TempDir Path folder;

  /**
   * Writes the table t in a format and a folder, first with the slope 9 and then with the slope 2.
   */
  public static final class Overwrite {
    private Overwrite() {}

    public static void main(String[] arguments) throws Exception {
      String format = arguments[0];
      SparkConf conf = Sparks.conf().set("spark.sql.warehouse.dir", arguments[1]);
      SparkCatalogs.addTo(conf);
      SparkSession spark = SparkSession.builder().config(conf).getOrCreate();
      for (int slope : new int[] {9, 2}) {
        Dataset<Row> rows =
            spark.range(100).selectExpr("double(id) x", "double(id * " + slope + ") y");
        if (format.equals("iceberg")) {
          rows.writeTo("default_iceberg.t").createOrReplace();
        } else {
          rows.write().format(format).mode("overwrite").save(arguments[1] + "/t");
        }
      }
      spark.stop();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"delta", "iceberg"})
  void onlyThePresentVersionIsReadAndOnlyByItsOwnSource(String format) throws Exception {
    Path log = folder.resolve("writer.log");
    ProcessBuilder writer =
        Submit.spark(log, Overwrite.class.getName(), List.of(format, folder.toString()));
    Path target = Path.of("target").toAbsolutePath();
    Driver.addToClassPath(writer, List.of(target + "/test-classes", target + "/fejer.jar"));
    Driver.addToClassPath(writer, Driver.jars(format));
    new Driver(writer.directory(folder.toFile()).start(), log).assertExits(0);
    Cli cli = new Cli(folder);
    String text = "minimize: {type: squared, data: t, target: y}";

    cli.solve(text).isRefusal("--packages");
    try (Driver driver =
        Driver.launch(
            folder,
            Map.of(),
            "solve",
            "job.yaml",
            "--out",
            cli.out(),
            "--jars",
            String.join(",", Driver.jars(format)))) {
      driver.assertExits(0);
    }

    assertThat(cli.result().get("rows").asInt()).isEqualTo(100);
    assertThat(cli.solution()[0]).isCloseTo(2, within(1e-6));
  }
}
