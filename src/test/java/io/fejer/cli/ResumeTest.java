package io.fejer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResumeTest {
  private static final String ROWS = "a,b,y\n1,2,3\n2,-1,0.5\n-1,1,2\n0.5,0.25,1\n3,1,-2\n";
  private static final String JOB =
      """
      domain: {type: box, lower: -5, upper: 5}
      minimize: [{type: absolute, data: rows.csv, target: y}]
      subject-to:
        - {type: ball, data: {random: uniform, rows: 40, low: 1, high: 1.5, seed: 1}, radius: 1}
      method: {name: dasm}
      stop: {step: 0}
      """;

  @TempDir Path folder;
  private Cli cli;
  private Path saves;

  @BeforeEach
  void writeRows() throws IOException {
    cli = new Cli(folder);
    cli.write("rows.csv", ROWS);
    saves = folder.resolve("saves");
  }

  private Cli.Outcome solve(int iterations, Object... flags) throws IOException {
    Stream<Object> own = Stream.of("--set", "stop.iterations=" + iterations, "--checkpoint", saves);
    return cli.solve(JOB, Stream.concat(own, Arrays.stream(flags)).toArray());
  }

  private Map<String, String> saved() throws IOException {
    Map<String, String> files = new TreeMap<>();
    try (Stream<Path> listed = Files.list(saves)) {
      for (Path file : listed.toList()) {
        files.put(
            file.getFileName().toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
      }
    }
    return files;
  }

  private Path save(int iteration) {
    return saves.resolve("checkpoint-%012d.fejer".formatted(iteration));
  }

  private List<String> historyWithoutPassesAndSeconds() throws IOException {
    return cli.read("history.csv").lines().map(l -> l.replaceFirst(",[^,]*,[^,]*", "")).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{name: dasm, epsilon: 0.5, batch: 9, seed: 4}",
        "{name: fdsm, delay: {rule: fixed, bound: 4}}",
        "{name: fdsm, algorithm: 3, delay: {rule: random, bound: 5}, seed: 2}"
      })
  void aRaisedLimitResumesToTheSameBytes(String method) throws IOException {
    cli.solve(JOB, "--set", "method=" + method, "--set", "stop.iterations=40", "--partitions", 3);
    String solution = cli.read("solution.csv");
    List<String> history = historyWithoutPassesAndSeconds();
    JsonNode unbroken = cli.result();

    solve(17, "--set", "method=" + method, "--partitions", 3);
    Cli.Outcome resumed = solve(40, "--set", "method=" + method);

    assertThat(resumed.err()).contains("resuming after iteration 17");
    assertThat(cli.read("solution.csv")).isEqualTo(solution);
    assertThat(historyWithoutPassesAndSeconds()).isEqualTo(history);
    assertThat(unbroken.get("resumedFrom").isNull()).isTrue();
    assertThat(cli.result().get("resumedFrom").asInt()).isEqualTo(17);
    assertThat(cli.result().get("passes")).isEqualTo(unbroken.get("passes"));
    assertThat(cli.result().get("partitions").asInt()).isEqualTo(3);
  }

  @Test
  void aTimeLimitCoversAllPartsOfARunAndCanBeRaised() throws IOException {
    solve(20);

    solve(30, "--set", "stop.seconds=1e-9");
    assertThat(cli.result().get("iterations").asInt()).isEqualTo(20);
    solve(30, "--set", "stop.seconds=3600", "--staleness", 2);
    assertThat(cli.result().get("iterations").asInt()).isEqualTo(30);
    assertThat(cli.result().at("/settings/staleness").asInt()).isEqualTo(2);
  }

  @Test
  void theLastThreeAreKeptAndADamagedOneFallsBackWithAWarning() throws IOException {
    solve(25, "--checkpoint-every", 5);
    String solution = cli.read("solution.csv");
    assertThat(saved().keySet().stream().map(saves::resolve))
        .containsExactly(save(15), save(20), save(25));
    Files.write(save(25), Arrays.copyOf(Files.readAllBytes(save(25)), 500));

    assertThat(solve(25).err()).contains("warning", "000025.fejer is damaged");
    assertThat(cli.result().get("resumedFrom").asInt()).isEqualTo(20);
    assertThat(cli.result().get("warnings").toString()).contains("damaged");
    assertThat(cli.read("solution.csv")).isEqualTo(solution);
    assertThat(solve(25).err()).doesNotContain("damaged");
  }

  @Test
  void aRunKilledInItsFirstSaveStartsAfresh() throws IOException {
    cli.write("saves/" + save(5).getFileName(), "FEJER");

    assertThat(solve(8).err()).contains("damaged").doesNotContain("resuming");
    assertThat(cli.result().get("iterations").asInt()).isEqualTo(8);
  }

  @Test
  void aSaveThatFailsIsAWarningAndTheRunGoesOn() throws IOException {
    Files.createDirectories(save(5));

    assertThat(solve(8, "--checkpoint-every", 5).err()).contains("000005.fejer failed");
    assertThat(cli.result().get("iterations").asInt()).isEqualTo(8);
    assertThat(save(8)).isRegularFile();
  }

  @Test
  void anotherProblemMethodOrDataIsRefusedAndLeftUntouched() throws IOException {
    solve(10);
    Map<String, String> before = saved();
    String result = cli.read("result.json");

    solve(20, "--set", "domain.upper=4").isRefusal("another problem");
    solve(20, "--method", "fdsm").isRefusal("of dasm, and not of fdsm");
    solve(20, "--set", "method.step=0.2").isRefusal("other settings");
    solve(20, "--set", "subject-to.0.data.seed=2").isRefusal("the rows have changed");
    cli.write("rows.csv", ROWS.replace("0.25", "0.26"));
    solve(20).isRefusal("the rows have changed");

    assertThat(saved()).isEqualTo(before);
    assertThat(cli.read("result.json")).isEqualTo(result);
  }

  @Test
  void otherPartitionsAreRefusedOnlyWhereTheStateRestsOnThem() throws IOException {
    solve(10, "--partitions", 2);
    assertThat(solve(20, "--partitions", 5).err()).contains("resuming");

    saves = folder.resolve("workers");
    solve(10, "--set", "method={name: fdsm, algorithm: 3}", "--partitions", 2);
    solve(20, "--set", "method={name: fdsm, algorithm: 3}", "--partitions", 5)
        .isRefusal("in 2 partitions");
  }

  @Test
  void badFlagsAreRefusedBeforeAnyWork() throws IOException {
    solve(5, "--checkpoint-every", 0).isRefusal("--checkpoint-every must be at least 1");
    solve(5, "--staleness", -1).isRefusal("staleness must be a whole number");
    cli.solve(JOB, "--checkpoint-every", 5).isRefusal("needs --checkpoint");
    saves = folder.resolve("rows.csv");
    solve(5).isRefusal("is a file");
    saves = folder.resolve("rows.csv/below");
    solve(5).isRefusal("cannot use --checkpoint");
  }

  @Test
  void workingSetResumesWithItsKeptRowsToTheSameProof() throws IOException {
    Path job =
        cli.write(
            "sampled.yaml",
            Files.readString(Path.of("jobs/rand.yaml"))
                    .replace("../data", Path.of("data").toAbsolutePath().toString())
                + "method: {kept-values: 400000}\n");
    assertThat(cli.solve(job).exit()).isZero();
    String solution = cli.read("solution.csv");
    String multipliers = cli.read("multipliers.csv");

    assertThat(cli.solve(job, "--checkpoint", saves, "--set", "stop.iterations=1").exit())
        .isEqualTo(4);
    assertThat(cli.solve(job, "--checkpoint", saves).exit()).isZero();

    assertThat(cli.result().get("method").asText()).isEqualTo("working-set");
    assertThat(cli.result().get("resumedFrom").asInt()).isEqualTo(1);
    assertThat(cli.read("solution.csv")).isEqualTo(solution);
    assertThat(cli.read("multipliers.csv")).isEqualTo(multipliers);
  }

  /** The fixture is never made again: if this fails, users' checkpoints no longer resume. */
  @Test
  void aFormat1CheckpointStillResumes() throws IOException {
    cli.solve(JOB, "--set", "stop.iterations=12", "--partitions", 2);
    double[] solution = cli.solution();
    Files.createDirectories(saves);
    Files.copy(Path.of("src/test/resources/format-1").resolve(save(5).getFileName()), save(5));

    solve(12);

    assertThat(cli.result().get("resumedFrom").asInt()).isEqualTo(5);
    // Its five iterations carry the rounding of the kernels that made it.
    assertThat(cli.solution()).containsExactly(solution, within(1e-13));
  }
}
