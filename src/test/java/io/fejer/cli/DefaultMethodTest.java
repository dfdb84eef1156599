package io.fejer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DefaultMethodTest {
  private static final String WIDE =
      """
      variables: 2001
      minimize: [{type: squared, data: {random: uniform, rows: 50, high: 100}, target: y}]
      stop: {iterations: 30}
      """;

  private static final String FOR_DASM =
      """
      variables: 1
      domain: {type: box, lower: 1, upper: 2}
      minimize: {type: squared-norm}
      method: {name: dasm, batch: 1}
      """;

  private Cli cli;

  @BeforeEach
  void makeFolder(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  @Test
  void theReadmesJobIsOptimalAndItsOutputIsAWarmStart() throws IOException {
    Path job = Path.of("jobs/rand.yaml");
    assertThat(cli.solve(job).exit()).isZero();
    assertThat(cli.result().get("status").asText()).isEqualTo("optimal");
    assertThat(cli.result().get("objective").asDouble()).isCloseTo(2.396266150, within(1e-9));
    assertThat(Files.readString(Path.of("README.md"))).contains("objective  2.396266150");
    assertThat(cli.read("solution.csv")).contains("\nlpi,0.0\n", "\ndisea,0.0\n", "\nhlthg,0.0\n");
    assertThat(cli.read("multipliers.csv")).contains("randhie.csv", "lower");

    cli.solve(job, "--method", "working-set", "--set", "method.start=" + cli.out());

    assertThat(cli.result().get("status").asText()).isEqualTo("optimal");
    assertThat(cli.result().get("iterations").asInt()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "auto",
        "working-set",
        "fdsm",
        "inexact-projection",
        "inexact-prox",
        "accelerated-prox"
      })
  void aFlagReplacesTheMethodOfAJobThatWasWrittenForAnother(String method) throws IOException {
    Cli.Outcome outcome = cli.solve(FOR_DASM, "--method", method);

    assertThat(outcome.exit()).as(outcome.err()).isZero();
    assertThat(outcome.out()).contains("'method.batch' is left unused");
  }

  @Test
  void anUnknownKeyOfTheMethodIsRefusedUnlessAFlagLeftItBehind() throws IOException {
    cli.solve(FOR_DASM.replace("dasm", "fdsm")).isRefusal("unknown key 'batch'");
    cli.solve(FOR_DASM, "--method", "working-set", "--set", "method.sed=1")
        .isRefusal("unknown key 'sed'");
  }

  @Test
  void aConflictIsNamedByFileAndRow() throws IOException {
    cli.write("rows/a.csv", "x,limit\n1,5\n1,2\n");
    cli.write("rows/b.csv", "x,limit\n1,9\n2,9\n-1,-3\n");

    assertThat(cli.solve("subject-to: [{type: linear, data: rows, upper: limit}]").exit())
        .isEqualTo(3);
    assertThat(
            cli.read("conflict.csv")
                .lines()
                .skip(1)
                .map(line -> line.substring(0, line.lastIndexOf(','))))
        .containsExactly("rows/a.csv,2,upper", "rows/b.csv,3,upper");
  }

  @Test
  void aRayIsWrittenOut() throws IOException {
    assertThat(cli.solve("variables: [a]\nmaximize: [{type: linear, coefficients: 2}]").exit())
        .isEqualTo(3);
    assertThat(cli.read("ray.csv")).isEqualTo("variable,value\na,1.0\n");
  }

  @Test
  void autoSaysWhatItPicksForManyVariablesAndWhy() throws IOException {
    Cli.Outcome outcome =
        cli.solve(
            "variables: 4001\nminimize: {type: squared-norm, center: 2}\ndomain: {type: box, lower: 0, upper: 1}");

    assertThat(outcome.err())
        .contains("auto runs working-set: a factor of the 4,001 variables takes about");
    assertThat(cli.result().get("status").asText()).isEqualTo("optimal");
    assertThat(cli.result().get("method").asText()).isEqualTo("working-set");
  }

  @Test
  void autoPicksNewtonsMethodWhereMasterProblemsWouldBeDear() throws IOException {
    Cli.Outcome outcome =
        cli.solve(
            """
            variables: 2001
            minimize:
              - {type: logistic, data: {random: normal, rows: 600}, target: label}
              - {type: squared-norm, weight: 0.1}
            """);

    assertThat(outcome.err())
        .contains("auto runs newton: it estimates", "operations for working-set");
    assertThat(cli.result().get("status").asText()).isEqualTo("optimal");
    assertThat(cli.result().get("method").asText()).isEqualTo("newton");
  }

  /**
   * A dense factor of these 7,000 columns would be dear, but the block of the largest group is
   * diagonal.
   */
  @Test
  void autoOrdersManyLevelsBeforeItJudgesTheirFactor() throws IOException {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("a,b,c,d,e,f,y\n");
    for (int i = 0; i < 14_000; i++) {
      table.append(i / 2).append(',').append(random.nextInt(60)).append(',');
      random.ints(4, 0, 20).forEach(level -> table.append(level).append(','));
      table.append(random.nextGaussian()).append('\n');
    }
    Path file = cli.write("levels.csv", table.toString());
    cli.solve(
        "categorical: [a, b, c, d, e, f]\nminimize: {type: absolute, target: y, intercept: true, data: %s}"
            .formatted(file));

    assertThat(cli.result().get("status").asText()).isEqualTo("optimal");
    assertThat(cli.result().get("method").asText()).isEqualTo("interior-point");
  }

  @Test
  void aJobThatTunesDasmUnderAutoStillGetsItWithAStepThatSuitsTheData() throws IOException {
    cli.solve(WIDE, "--set", "stop.iterations=0");
    double atStart = cli.result().get("objective").asDouble();

    assertThat(cli.solve(WIDE, "--set", "method.averaging=extrapolated").err())
        .contains("dasm, which proves no bound");
    assertThat(cli.result().get("objective").asDouble()).isLessThan(atStart);
  }
}
