package io.fejer.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fejer.storage.Location;
import io.fejer.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Executors in their own JVMs, with the job, its data, checkpoints and results all on HDFS. */
class ClusterIT {
  private static final String JOB =
      """
      minimize: [{type: absolute, data: visits.csv, target: mdvis, intercept: true}]
      subject-to: [{type: linear, data: visits.csv, intercept: true, lower: 1}]
      method: {name: fdsm, algorithm: 3, delay: {rule: random, bound: 3}, seed: 1}
      partitions: 4
      stop: {step: 0}
      """;

  @TempDir static Path folder;
  private static MiniDFSCluster hdfs;
  private static Location root;

  private Process driver;
  private Path log;

  @BeforeAll
  static void startHdfs() throws IOException {
    hdfs = new MiniDFSCluster.Builder(new Configuration(), folder.resolve("dfs").toFile()).build();
    hdfs.waitActive();
    root = Storage.standard().locate("hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/run");
    try (Writer job = root.child("job.yaml").createText();
        Writer rows = root.child("visits.csv").createText()) {
      job.write(JOB);
      rows.write(Files.readString(Path.of("data/randhie.csv")));
    }
  }

  @AfterAll
  static void stopHdfs() {
    hdfs.close();
  }

  /** Sends SIGKILL to the driver first, so that it can save nothing, and then to its executors. */
  @AfterEach
  void kill() throws InterruptedException {
    List<ProcessHandle> executors = driver.descendants().toList();
    driver.destroyForcibly().waitFor();
    executors.forEach(ProcessHandle::destroyForcibly);
  }

  private void submit(Location run, Object... flags) throws IOException {
    log = Files.createTempFile(folder, "driver", ".log");
    Stream<Object> own =
        Stream.of(
            "solve",
            root.child("job.yaml"),
            "--out",
            run.child("out"),
            "--checkpoint",
            run.child("saves"),
            "--checkpoint-every",
            5);
    driver = Submit.onCluster(log, List.of(), Stream.concat(own, Arrays.stream(flags)).toArray());
  }

  /** Waits until a checkpoint of that iteration or later is begun, and returns its iteration. */
  private long awaitSave(Location run, long iteration) throws Exception {
    for (int polls = 0; polls < 4000 && !driver.waitFor(50, TimeUnit.MILLISECONDS); polls++) {
      long newest = newestSave(run);
      if (newest >= iteration) {
        return newest;
      }
    }
    throw new AssertionError("no checkpoint " + iteration + ":\n" + Files.readString(log));
  }

  private static long newestSave(Location run) throws IOException {
    return run.child("saves").files().stream()
        .mapToLong(file -> Long.parseLong(file.location().name().replaceAll("\\D", "")))
        .max()
        .orElse(0);
  }

  private static String read(Location file) throws IOException {
    try (InputStream in = file.open()) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private JsonNode stoppedResult(Location run) throws Exception {
    int exit = Submit.await(driver);
    assertThat(exit).as(Files.readString(log)).isEqualTo(4);
    return new ObjectMapper().readTree(read(run.child("out/result.json")));
  }

  @Test
  void aKilledExecutorAndThenAKilledDriverLeaveTheSolutionsBytesUnchanged() throws Exception {
    Location run = root.child("killed");
    submit(run);
    long before = awaitSave(run, 10);
    List<ProcessHandle> executors = driver.children().toList();
    assertThat(executors).hasSize(2);
    executors.get(0).destroyForcibly();
    executors.get(0).onExit().get();
    long survived = awaitSave(run, Math.max(before, newestSave(run)) + 15);
    assertThat(Files.readString(log)).contains("Lost executor");
    kill();

    String limit = "stop.iterations=" + (newestSave(run) + 20);
    submit(run, "--set", limit);
    JsonNode result = stoppedResult(run);

    Cli local = new Cli(folder.resolve("local"));
    Cli.run(
        "solve", root.child("job.yaml"), "--out", local.out(), "--engine", "local", "--set", limit);
    assertThat(result.get("resumedFrom").asLong()).isGreaterThanOrEqualTo(survived - 5);
    assertThat(read(run.child("out/solution.csv"))).isEqualTo(local.read("solution.csv"));
  }

  @Test
  void aKilledExecutorChangesNoBitOfTheMultipliers() throws Exception {
    Location run = root.child("multipliers");
    String method = "method={name: multipliers}";
    submit(run, "--set", method);
    awaitSave(run, 5);
    driver.children().findFirst().orElseThrow().destroyForcibly();

    assertThat(Submit.await(driver)).as(Files.readString(log)).isZero();
    assertThat(Files.readString(log)).contains("Lost executor");
    Cli local = new Cli(folder.resolve("local-multipliers"));
    Cli.run(
        "solve",
        root.child("job.yaml"),
        "--out",
        local.out(),
        "--engine",
        "local",
        "--set",
        method);
    assertThat(read(run.child("out/solution.csv"))).isEqualTo(local.read("solution.csv"));
  }

  @Test
  void sigtermSavesWritesTheResultAndEndsStoppedAlsoWithLatePartitions() throws Exception {
    Location run = root.child("terminated");
    submit(run, "--staleness", 3);
    awaitSave(run, 20);

    driver.destroy();

    JsonNode result = stoppedResult(run);
    assertThat(result.get("reason").asText()).contains("interrupted");
    assertThat(result.get("iterations").asLong()).isEqualTo(newestSave(run));
    assertThat(result.get("objective").asDouble()).isPositive();
    assertThat(result.get("maxStaleness").asInt()).isBetween(0, 3);
  }
}
