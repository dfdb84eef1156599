package io.fejer.trial;

import static org.assertj.core.api.Assertions.assertThat;

import io.fejer.cli.Submit;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * A run of the packaged jar in a process of its own. The trials beside it are run by
 * scripts/clusters, which fetches the jars that they need.
 */
record Driver(Process process, Path logFile) implements AutoCloseable {
  private static final int POLL_MILLIS = 50;

  /** Five minutes, which only a failing trial waits. */
  private static final int MOST_POLLS = 6000;

  /** The jars that the script has fetched for some purpose. */
  static List<String> jars(String purpose) throws IOException {
    try (Stream<Path> files =
        Files.list(Path.of(System.getProperty("fejer.clusterJars"), purpose))) {
      return files.map(Path::toString).filter(name -> name.endsWith(".jar")).sorted().toList();
    }
  }

  /** Spark's settings as flags of spark-submit. */
  static List<String> conf(String... settings) {
    return Stream.of(settings).flatMap(setting -> Stream.of("--conf", setting)).toList();
  }

  /**
   * Starts spark-submit.
   *
   * @param classPath what it has beside Spark
   */
  static Driver submit(
      Path folder,
      List<String> classPath,
      Map<String, String> environment,
      List<String> sparkFlags,
      Object... arguments)
      throws IOException {
    List<String> all =
        new ArrayList<>(conf("spark.ui.enabled=false", "spark.driver.host=127.0.0.1"));
    all.addAll(sparkFlags);
    all.add(Path.of("target/fejer.jar").toAbsolutePath().toString());
    Arrays.stream(arguments).map(String::valueOf).forEach(all::add);
    Path log = Files.createTempFile(folder, "driver", ".log");
    ProcessBuilder builder = Submit.spark(log, "org.apache.spark.deploy.SparkSubmit", all);
    addToClassPath(builder, classPath);
    return start(builder, environment, log);
  }

  static void addToClassPath(ProcessBuilder java, List<String> entries) {
    int at = java.command().indexOf("-cp") + 1;
    entries.forEach(
        entry -> java.command().set(at, java.command().get(at) + File.pathSeparator + entry));
  }

  /** Starts the launcher. */
  static Driver launch(Path folder, Map<String, String> environment, Object... arguments)
      throws IOException {
    Path log = Files.createTempFile(folder, "launcher", ".log");
    List<String> command =
        Stream.concat(Stream.of(Path.of("fejer").toAbsolutePath()), Arrays.stream(arguments))
            .map(String::valueOf)
            .toList();
    return start(
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile()),
        environment,
        log);
  }

  /** No account, region or metadata service of this machine's may come into a trial. */
  private static Driver start(ProcessBuilder builder, Map<String, String> environment, Path log)
      throws IOException {
    builder.environment().keySet().removeIf(name -> name.matches("(AWS|HADOOP|YARN)_.*"));
    builder.environment().put("AWS_EC2_METADATA_DISABLED", "true");
    for (String name : List.of("AWS_CONFIG_FILE", "AWS_SHARED_CREDENTIALS_FILE")) {
      builder.environment().put(name, log.resolveSibling("none").toString());
    }
    builder.environment().putAll(environment);
    return new Driver(builder.start(), log);
  }

  String log() throws IOException {
    return Files.readString(logFile);
  }

  /** Waits for something that must happen while the process runs. */
  void await(String what, Callable<Boolean> happened) throws Exception {
    for (int polls = 0; !happened.call(); polls++) {
      if (polls == MOST_POLLS || process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        throw new AssertionError("never saw " + what + ":\n" + log());
      }
    }
  }

  void awaitLog(String words) throws Exception {
    await(words, () -> log().contains(words));
  }

  void assertExits(int code) throws IOException, InterruptedException {
    int exit = Submit.await(process);
    assertThat(exit).as(log()).isEqualTo(code);
  }

  /** Sends SIGKILL to the driver first, so that it can save nothing, and then to its executors. */
  void kill() {
    List<ProcessHandle> executors = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    executors.forEach(ProcessHandle::destroyForcibly);
  }

  @Override
  public void close() {
    kill();
  }
}
