package io.fejer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackagedJarIT {
  @TempDir Path folder;

  @Test
  void theJarHoldsOnlyFejersOwnPackages() throws IOException {
    try (ZipFile jar = new ZipFile("target/fejer.jar")) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .contains("io/fejer/cli/Main.class")
          .allMatch(name -> name.startsWith("io/fejer/"));
    }
  }

  @Test
  void executorsInTheirOwnJvmsGiveTheLocalEnginesBits() throws Exception {
    Cli local = new Cli(folder.resolve("local"));
    Cli cluster = new Cli(folder.resolve("cluster"));
    Path job = Path.of("jobs/rand.yaml").toAbsolutePath();
    Path log = folder.resolve("log");
    int expected = local.solve(job, "--partitions", 3, "--set", "stop.iterations=20").exit();

    Process submit =
        Submit.onCluster(
            log,
            List.of(
                "--conf",
                "spark.serializer=org.apache.spark.serializer.KryoSerializer",
                "--conf",
                "spark.kryo.registrationRequired=true"),
            "solve",
            job,
            "--out",
            cluster.out(),
            "--partitions",
            3,
            "--set",
            "stop.iterations=20");

    assertThat(Submit.await(submit)).as(Files.readString(log)).isEqualTo(expected);
    assertThat(cluster.result().get("engine").asText()).isEqualTo("spark");
    assertThat(cluster.read("solution.csv")).isEqualTo(local.read("solution.csv"));
  }
}
