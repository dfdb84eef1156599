package io.fejer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.fejer.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One-hot tables, under both of the methods that prove their answers. */
class SparseJobsTest {
  private static final int LEVELS = 90;
  private static final String TABLE = "data: rows.libsvm, intercept: true";

  @TempDir Path folder;
  private Cli cli;

  @BeforeEach
  void writeRows() throws IOException {
    cli = new Cli(folder);
    Random random = new Random(1);
    double[] effects = Samples.normal(random, 3 * LEVELS);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 2500; i++) {
      int[] columns =
          IntStream.range(0, 3)
              .map(group -> group * LEVELS + (int) Math.pow(LEVELS + 1, random.nextDouble()) - 1)
              .toArray();
      text.append(
          Math.round(
                      100
                          * (Arrays.stream(columns).mapToDouble(j -> effects[j]).sum()
                              + random.nextGaussian()))
                  > 0
              ? 1
              : -1);
      Arrays.stream(columns).forEach(j -> text.append(' ').append(j + 1).append(":1"));
      text.append('\n');
    }
    cli.write("rows.libsvm", text.toString());
  }

  private static String job(String loss, String penalty, String more) {
    return "variables: %d\nminimize: [{type: %s, %s, target: label}, {type: %s, weight: 0.001}]\n%s\n"
        .formatted(3 * LEVELS, loss, TABLE, penalty, more);
  }

  private double optimum(String job, Object... flags) throws IOException {
    Cli.Outcome outcome = cli.solve(job, flags);
    assertThat(cli.result().get("status").asText()).as(outcome.out()).isEqualTo("optimal");
    return cli.result().get("objective").asDouble();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "logistic | squared-norm | ''",
        "logistic | l1 | 'domain: {type: box, lower: -0.5, upper: 1}'",
        "squared | l1 | ''",
        "hinge | squared-norm | 'subject-to: [{type: linear, " + TABLE + ", lower: -2, upper: 2}]'",
        "huber | l1 | ''"
      })
  void bothMethodsAgreeWhetherOrNotTheSampleHoldsEveryRow(String loss, String penalty, String more)
      throws IOException {
    String job = job(loss, penalty, more);
    double factored = optimum(job, "--method", "working-set");

    assertThat(optimum(job, "--method", "multipliers")).isCloseTo(factored, withinPercentage(2e-4));
    assertThat(optimum(job, "--method", "multipliers", "--set", "method.kept-values=4000"))
        .isCloseTo(factored, withinPercentage(2e-4));
    List<String> bounds =
        cli.read("history.csv")
            .lines()
            .skip(1)
            .map(line -> line.split(",", -1)[5])
            .filter(bound -> !bound.isEmpty())
            .toList();
    // The lasso's slopes are repaired at the end, and it has no bound before that.
    if (!loss.equals("squared")) {
      assertThat(bounds).isNotEmpty();
    }
    assertThat(Stream.concat(bounds.stream(), Stream.of(cli.result().get("bound").asText())))
        .allMatch(bound -> Double.parseDouble(bound) <= factored * (1 + 1e-7));
  }

  @ParameterizedTest
  @ValueSource(ints = {33_554_432, 200_000})
  void leastSquaresWithManyLevelsListsFewRowsAndIsVerified(int kept) throws IOException {
    Random random = new Random(2);
    StringBuilder text = new StringBuilder();
    int rows = 0;
    for (int level = 0; level < 6000; level++) {
      for (int own = random.nextInt(8); own >= 0; own--, rows++) {
        double x = random.nextGaussian();
        text.append("%s 1:%s %d:1\n".formatted(x + random.nextGaussian(), x, level + 2));
      }
    }
    cli.write("levels.libsvm", text.toString());

    optimum(
        "variables: 6001\nminimize: {type: squared, data: levels.libsvm, target: label}\n"
            + "method: {name: newton, kept-values: %d}".formatted(kept));

    assertThat(cli.solution()[0]).isCloseTo(1, withinPercentage(3));
    assertThat(
            new ObjectMapper().readTree(cli.read("certificate.json")).findValue("positions").size())
        .isBetween(1, rows / 4);
    assertThat(Cli.run("verify", folder.resolve("job.yaml"), cli.out()).exit()).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"logistic", "poisson, exposure: years", "huber, row-weight: years"})
  void aTableWithFewDistinctRowsIsMergedAndTakesThreePasses(String loss) throws IOException {
    Random random = new Random(3);
    StringBuilder text = new StringBuilder("a,b,years,y\n");
    for (int i = 0; i < 20_000; i++) {
      int a = random.nextInt(8);
      int b = random.nextInt(5);
      text.append(
          "%d,%d,%d,%d\n"
              .formatted(a, b, 1 + random.nextInt(2), random.nextInt(16) < 2 + a + b ? 1 : 0));
    }
    cli.write("cells.csv", text.toString());
    String job =
        "categorical: [a, b]\nminimize: {type: %s, data: cells.csv, target: y, intercept: true}\n"
            .formatted(loss);
    double held = optimum(job, "--method", "newton");
    double[] x = cli.solution();

    assertThat(optimum(job + "method: {name: newton, kept-values: 4000}", "--partitions", 3))
        .isCloseTo(held, withinPercentage(1e-8));
    assertThat(cli.solution()).containsExactly(x, within(1e-6));
    assertThat(cli.result().get("passes").asInt()).isEqualTo(3);
  }

  @Test
  void multipliersGivesTheSameBytesOnSparkAndAfterResuming() throws IOException {
    String job = job("hinge", "squared-norm", "method: {name: multipliers, kept-values: 4000}");
    optimum(job, "--partitions", 3);
    String solution = cli.read("solution.csv");

    cli.solve(
        job,
        "--partitions",
        3,
        "--checkpoint",
        folder.resolve("saves"),
        "--set",
        "stop.iterations=4");
    optimum(job, "--engine", "spark", "--checkpoint", folder.resolve("saves"));

    assertThat(cli.result().get("resumedFrom").asInt()).isEqualTo(4);
    assertThat(cli.read("solution.csv")).isEqualTo(solution);
  }

  @ParameterizedTest
  @ValueSource(strings = {"working-set", "multipliers"})
  void aConflictIsIrreducible(String method) throws IOException {
    String job =
        job(
            "squared",
            "squared-norm",
            "subject-to: [{type: linear, " + TABLE + ", lower: label, upper: label}]");

    assertThat(cli.solve(job, "--method", method).exit()).isEqualTo(3);

    // Rows that conflict irreducibly have one dependence among them, so any fewer are independent.
    List<String> table = Files.readAllLines(folder.resolve("rows.libsvm"));
    List<String> conflict = cli.read("conflict.csv").lines().skip(1).toList();
    double[][] rows = new double[conflict.size()][3 * LEVELS];
    for (int i = 0; i < rows.length; i++) {
      String[] entries =
          table.get(Integer.parseInt(conflict.get(i).split(",", -1)[1]) - 1).split(" |:1", -1);
      for (int n = 1; n < entries.length; n += 2) {
        rows[i][Integer.parseInt(entries[n]) - 1] = 1;
      }
    }
    assertThat(new SingularValueDecomposition(new Array2DRowRealMatrix(rows)).getRank())
        .isEqualTo(rows.length - 1);
  }

  @Test
  void multipliersNamesAMethodForWhatItCannotTake() throws IOException {
    cli.solve(job("squared", "l1", "domain: {type: ball, radius: 1}"), "--method", "multipliers")
        .isRefusal("a domain that is not a box; working-set can");
    cli.solve(job("squared", "l1", ""), "--method", "multipliers", "--staleness", 2)
        .isRefusal("multipliers waits for every partition");
  }
}
