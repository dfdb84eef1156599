package io.fejer.trial;

import static org.assertj.core.api.Assertions.assertThat;

import io.fejer.cli.Submit;
import io.fejer.storage.Storage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spark's own master and workers. */
class StandaloneTrial {
  @TempDir Path folder;

  private Runs runs(String job) throws IOException {
    return Runs.of(Storage.standard().locate(folder.resolve("job").toString()), job);
  }

  private Driver submit(String master, List<String> settings, Object... arguments)
      throws IOException {
    List<String> flags = new ArrayList<>(List.of("--master", master));
    flags.addAll(settings);
    return Driver.submit(folder, List.of(), Map.of(), flags, arguments);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "minimize: {type: squared-norm, center: 1}\nsubject-to: {type: linear, data: %s, upper: 30}",
        "minimize: {type: squared, data: %s, target: y}"
      })
  void aThousandPartitionsSolveUnderASmallResultLimitToTheLocalEnginesBits(String job)
      throws Exception {
    Runs runs =
        runs(
            "variables: 150\npartitions: 1000\n"
                + job.formatted("{random: normal, rows: 200000, seed: 1}"));
    List<String> settings =
        Driver.conf(
            "spark.driver.maxResultSize=32m",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer",
            "spark.kryo.registrationRequired=true");

    try (Driver driver = submit("local-cluster[2,1,1024]", settings, runs.solve())) {
      driver.assertExits(0);
      assertThat(driver.log()).containsPattern("loading: \\d+ of 1000 partitions");
    }

    assertThat(runs.result().get("status").asText()).isEqualTo("optimal");
    assertThat(runs.solution()).isEqualTo(runs.localSolution(folder));
  }

  @Test
  void thePartitionsAreThoseOfTheCoresThatArrive() throws Exception {
    Runs runs = runs(Runs.QUANTILE);

    try (Driver driver = submit("local-cluster[1,5,1024]", List.of(), runs.solve())) {
      driver.assertExits(0);
    }

    assertThat(runs.result().get("partitions").asInt()).isEqualTo(5);
  }

  @Test
  void theLauncherSaysWhyAMasterWithoutWorkersGivesNoExecutorsAndASignalEndsTheWait()
      throws Exception {
    Path log = folder.resolve("master.log");
    List<String> ports = List.of("--host", "127.0.0.1", "--port", "0", "--webui-port", "0");
    ProcessBuilder builder = Submit.spark(log, "org.apache.spark.deploy.master.Master", ports);
    builder.command().add(1, "-Dspark.master.rest.enabled=false");
    try (Driver master = new Driver(builder.start(), log)) {
      master.awaitLog("ALIVE");
      String url =
          Pattern.compile("spark://[\\d.:]+")
              .matcher(master.log())
              .results()
              .findFirst()
              .orElseThrow()
              .group();

      try (Driver driver =
          Driver.launch(folder, Map.of(), runs(Runs.QUANTILE).solve("--master", url))) {
        driver.awaitLog("Spark says: Initial job has not accepted any resources");
        driver.process().destroy();

        driver.assertExits(4);
        assertThat(driver.log())
            .contains("waiting for executors (", "no result was written")
            .doesNotContain("\tat ");
      }
    }
  }
}
