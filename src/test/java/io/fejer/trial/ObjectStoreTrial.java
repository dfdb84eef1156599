package io.fejer.trial;

import static org.assertj.core.api.Assertions.assertThat;

import io.fejer.storage.Location;
import io.fejer.storage.Storage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Jobs, data, checkpoints and results on S3Proxy, which checks each request's signature and keeps a
 * bucket as a folder. The keys are made up, and are given only as the driver's AWS variables.
 */
class ObjectStoreTrial {
  private static final Map<String, String> KEYS =
      Map.of("AWS_ACCESS_KEY_ID", "made-up", "AWS_SECRET_ACCESS_KEY", "made-up-too");

  @TempDir static Path folder;
  private static Driver server;
  private static String endpoint;

  @TempDir Path scratch;

  @BeforeAll
  static void start() throws Exception {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      endpoint = "http://127.0.0.1:" + free.getLocalPort();
    }
    Files.createDirectories(folder.resolve("store/bucket"));
    Path settings =
        Files.writeString(
            folder.resolve("s3proxy.properties"),
            """
            s3proxy.endpoint=%s
            s3proxy.authorization=aws-v2-or-v4
            s3proxy.identity=%s
            s3proxy.credential=%s
            s3proxy.ignore-unknown-headers=true
            jclouds.provider=filesystem
            jclouds.filesystem.basedir=%s
            """
                .formatted(
                    endpoint,
                    KEYS.get("AWS_ACCESS_KEY_ID"),
                    KEYS.get("AWS_SECRET_ACCESS_KEY"),
                    folder.resolve("store")));
    Path log = folder.resolve("s3proxy.log");
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    server =
        new Driver(
            new ProcessBuilder(
                    java,
                    "-jar",
                    Driver.jars("s3-server").get(0),
                    "--properties",
                    settings.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start(),
            log);
    server.awaitLog("Started Server");
  }

  @AfterAll
  static void stop() {
    server.close();
  }

  /** Puts a job in the bucket. The server takes an object's ETag from an attribute of its file. */
  private static Runs runs(String name, String job) throws IOException {
    Path place = folder.resolve("store/bucket/" + name);
    Runs runs = Runs.of(Storage.standard().locate(place.toString()), job);
    for (Location.Entry entry : runs.folder().files()) {
      Path file = place.resolve(entry.location().name());
      Files.setAttribute(file, "user:user.content-md5", DigestUtils.md5(Files.readAllBytes(file)));
    }
    return runs;
  }

  /** With a fixed endpoint and region, and the simple provider, s3a asks no other address. */
  private Driver submit(Object... arguments) throws IOException {
    List<String> flags = new ArrayList<>(List.of("--master", "local-cluster[2,1,1024]"));
    flags.addAll(
        Driver.conf(
            "spark.executor.extraClassPath=" + String.join(":", Driver.jars("s3a")),
            "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1",
            "spark.hadoop.fs.s3a.endpoint=" + endpoint,
            "spark.hadoop.fs.s3a.endpoint.region=us-east-1",
            "spark.hadoop.fs.s3a.path.style.access=true",
            "spark.hadoop.fs.s3a.aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider"));
    return Driver.submit(scratch, Driver.jars("s3a"), KEYS, flags, arguments);
  }

  @Test
  void aKilledDriverResumesFromTheStoreToTheSameBytes() throws Exception {
    Runs runs = runs("killed", Runs.LONG);
    try (Driver driver = submit(Runs.solveIn("s3a://bucket/killed"))) {
      driver.await("a checkpoint", () -> runs.newestSave() >= 10);
    }

    try (Driver driver = submit(Runs.solveIn("s3a://bucket/killed"))) {
      driver.assertExits(4);
    }

    assertThat(runs.result().get("resumedFrom").asLong()).isBetween(9L, 199L);
    assertThat(runs.newestSave()).isEqualTo(200);
    assertThat(runs.solution()).isEqualTo(runs.localSolution(scratch));
  }

  @Test
  void parquetIsWrittenToTheStoreAndSolvedFromItByAGlob() throws Exception {
    Runs runs = runs("parquet", "minimize: {type: absolute, data: 'rows/part-*', target: y}");
    try (Driver driver =
        submit(
            "generate",
            "--rows",
            50_000,
            "--variables",
            5,
            "--with",
            "y",
            "--out",
            "s3a://bucket/parquet/rows")) {
      driver.assertExits(0);
    }

    try (Driver driver = submit(Runs.solveIn("s3a://bucket/parquet"))) {
      driver.assertExits(0);
    }

    assertThat(runs.result().get("rows").asInt()).isEqualTo(50_000);
    assertThat(runs.solution()).isEqualTo(runs.localSolution(scratch));
  }
}
