package io.fejer.trial;

import static org.assertj.core.api.Assertions.assertThat;

import io.fejer.storage.Storage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.exceptions.YarnException;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Hadoop's own small YARN and HDFS, with one node of 4 GB and every container in its own JVM. */
class YarnTrial {
  private static final String EXECUTOR = "YarnCoarseGrainedExecutorBackend";

  @TempDir static Path folder;
  private static MiniDFSCluster hdfs;
  private static MiniYARNCluster yarn;
  private static YarnClient client;
  private static Path settings;

  @TempDir Path scratch;

  @BeforeAll
  static void start() throws IOException {
    hdfs = new MiniDFSCluster.Builder(new Configuration(), folder.resolve("dfs").toFile()).build();
    hdfs.waitActive();
    YarnConfiguration conf = new YarnConfiguration();
    conf.set("fs.defaultFS", "hdfs://127.0.0.1:" + hdfs.getNameNodePort());
    conf.set("yarn.resourcemanager.hostname", "127.0.0.1");
    conf.set("yarn.nodemanager.hostname", "127.0.0.1");
    conf.set("yarn.scheduler.capacity.root.queues", "default");
    conf.setInt("yarn.scheduler.capacity.root.default.capacity", 100);
    conf.setInt("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
    conf.setBoolean("yarn.nodemanager.disk-health-checker.enable", false);
    yarn = new MiniYARNCluster("fejer-yarn", 1, 1, 1);
    yarn.init(conf);
    yarn.start();
    settings = Files.createDirectories(folder.resolve("conf"));
    try (OutputStream out = Files.newOutputStream(settings.resolve("core-site.xml"))) {
      yarn.getConfig().writeXml(out);
    }
    Files.copy(settings.resolve("core-site.xml"), settings.resolve("yarn-site.xml"));
    client = YarnClient.createYarnClient();
    client.init(yarn.getConfig());
    client.start();
  }

  @AfterAll
  static void stop() {
    client.stop();
    yarn.stop();
    hdfs.close();
  }

  @AfterEach
  void freeTheNode() throws IOException, YarnException {
    for (ApplicationReport application : client.getApplications()) {
      client.killApplication(application.getApplicationId());
    }
  }

  private static Runs runs(String job) throws IOException {
    String root = "hdfs://127.0.0.1:" + hdfs.getNameNodePort() + "/" + UUID.randomUUID();
    return Runs.of(Storage.standard().locate(root), job);
  }

  private Driver submit(String mode, List<String> extra, Object... arguments) throws IOException {
    List<String> flags = new ArrayList<>(List.of("--master", "yarn", "--deploy-mode", mode));
    flags.addAll(
        Driver.conf(
            "spark.yarn.jars=local:%s/*,local:%s"
                .formatted(
                    Path.of("target/spark-home/jars").toAbsolutePath(), Driver.jars("yarn").get(0)),
            "spark.yarn.populateHadoopClasspath=false",
            "spark.yarn.maxAppAttempts=2",
            "spark.driver.memory=600m",
            "spark.executor.memory=600m",
            "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1"));
    for (String process : List.of("spark.yarn.appMasterEnv", "spark.executorEnv")) {
      flags.addAll(
          Driver.conf(
              process + ".JAVA_HOME=" + System.getProperty("java.home"),
              process + ".SPARK_LOCAL_IP=127.0.0.1"));
    }
    flags.addAll(extra);
    return Driver.submit(
        scratch,
        List.of(Driver.jars("yarn").get(0), settings.toString()),
        Map.of("HADOOP_CONF_DIR", settings.toString()),
        flags,
        arguments);
  }

  private static ApplicationReport application() throws IOException, YarnException {
    return client.getApplications().stream()
        .max(Comparator.comparing(ApplicationReport::getApplicationId))
        .orElseThrow();
  }

  private static int attempts() throws IOException, YarnException {
    return client.getApplicationAttempts(application().getApplicationId()).size();
  }

  /** The JVMs that this trial's node has started for a main class. */
  private static List<ProcessHandle> containers(String mainClass) {
    return ProcessHandle.current()
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("java"))
        .filter(process -> process.info().commandLine().orElse("").contains(mainClass))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void aJobOnHdfsIsSolvedInAPartitionForEachCoreThatWasAskedFor(String mode) throws Exception {
    Runs runs = runs(Runs.QUANTILE);
    // Spark does not wait for the executors, and the paths are on the default file system.
    List<String> flags =
        Driver.conf(
            "spark.executor.instances=2",
            "spark.executor.cores=3",
            "spark.scheduler.minRegisteredResourcesRatio=0");

    try (Driver driver =
        submit(mode, flags, Runs.solveIn(runs.folder().path().toUri().getPath()))) {
      driver.assertExits(0);
    }

    assertThat(runs.result().get("status").asText()).isEqualTo("optimal");
    assertThat(runs.result().get("partitions").asInt()).isEqualTo(6);
    assertThat(runs.solution()).isEqualTo(runs.localSolution(scratch));
    assertThat(application().getFinalApplicationStatus())
        .isEqualTo(FinalApplicationStatus.SUCCEEDED);
  }

  @ParameterizedTest
  @CsvSource({
    "--set, 'subject-to={type: linear, coefficients: 0, lower: 1}', 'exit code 3: its result.json'",
    "--set, stop.iterations=0, 'exit code 4: its result.json'",
    "--set, minimize.data=nothing.csv, 'exit code 2: nothing.csv: no such file'",
    "--partitons, 2, 'exit code 2: Unknown option'"
  })
  void whatWouldEndTheSameWayIsNotTriedAgain(String flag, String value, String diagnostics)
      throws Exception {
    Runs runs = runs(Runs.QUANTILE);

    try (Driver driver =
        submit("cluster", Driver.conf("spark.executor.instances=1"), runs.solve(flag, value))) {
      driver.assertExits(1);
      assertThat(driver.log()).contains(diagnostics);
    }

    assertThat(attempts()).isEqualTo(1);
    assertThat(application().getFinalApplicationStatus()).isEqualTo(FinalApplicationStatus.FAILED);
  }

  @Test
  void aKilledDriverIsTriedAgainAndResumes() throws Exception {
    Runs runs = runs(Runs.LONG);

    try (Driver driver =
        submit("cluster", Driver.conf("spark.executor.instances=1"), runs.solve())) {
      driver.await("a checkpoint", () -> runs.newestSave() >= 10);
      assertThat(containers("yarn.ApplicationMaster"))
          .hasSize(1)
          .allMatch(ProcessHandle::destroyForcibly);
      driver.assertExits(1);
    }

    assertThat(attempts()).isEqualTo(2);
    assertThat(runs.result().get("resumedFrom").asLong()).isBetween(9L, 199L);
    assertThat(runs.solution()).isEqualTo(runs.localSolution(scratch));
  }

  @Test
  void dynamicAllocationReplacesAnExecutorThatIsLostInMidSolve() throws Exception {
    Runs runs =
        runs(Runs.QUANTILE + "method: {name: working-set, kept-values: 100000}\npartitions: 70\n");
    List<String> flags =
        Driver.conf(
            "spark.dynamicAllocation.enabled=true",
            "spark.dynamicAllocation.shuffleTracking.enabled=true",
            "spark.dynamicAllocation.maxExecutors=2");

    long lostAfter;
    try (Driver driver = submit("client", flags, runs.solve())) {
      driver.await("a checkpoint", () -> runs.newestSave() >= 1);
      containers(EXECUTOR).get(0).destroyForcibly();
      lostAfter = runs.newestSave();
      driver.assertExits(0);
      assertThat(driver.log()).contains("Lost executor");
    }

    assertThat(runs.result().get("status").asText()).isEqualTo("optimal");
    assertThat(runs.result().get("iterations").asLong()).isGreaterThan(lostAfter + 1);
    assertThat(runs.solution()).isEqualTo(runs.localSolution(scratch));
  }

  @Test
  void aWaitInYarnsQueueIsShownWithItsReasonAndASignalEndsIt() throws Exception {
    Runs runs = runs(Runs.QUANTILE);
    // The first application's master fills the node, so that it gets no executor either.
    try (Driver first =
        submit(
            "client",
            Driver.conf(
                "spark.yarn.am.memory=3500m", "spark.scheduler.minRegisteredResourcesRatio=0"),
            runs.solve())) {
      first.awaitLog("Spark says: Initial job has not accepted any resources");
      try (Driver second = submit("client", List.of(), runs.solve())) {
        second.awaitLog("waiting for the cluster");
        second.awaitLog(
            "Spark says: Application is added to the scheduler and is not yet activated");
        second.process().destroy();
        second.assertExits(4);
      }
      first.process().destroy();
      first.assertExits(4);
      assertThat(first.log()).contains("interrupted while waiting for executors");
    }
  }

  @Test
  void theLauncherFindsTheFileSystemThroughHadoopConfDir() throws Exception {
    Runs runs = runs(Runs.QUANTILE);
    String path = "hdfs://" + runs.folder().path().toUri().getPath();

    try (Driver driver =
        Driver.launch(
            scratch, Map.of("HADOOP_CONF_DIR", settings.toString()), Runs.solveIn(path))) {
      driver.assertExits(0);
    }

    assertThat(runs.result().get("status").asText()).isEqualTo("optimal");
  }
}
