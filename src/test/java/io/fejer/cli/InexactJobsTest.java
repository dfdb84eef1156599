package io.fejer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InexactJobsTest {
  /** The least of |x - (3, -1)|^2 + |x|_1 over the box is 3.75, at (2, -0.5). */
  private static final String JOB =
      """
      variables: 2
      domain: {type: box, lower: -2, upper: 2}
      minimize: [{type: squared-norm, center: [3, -1]}, {type: l1}]
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{name: inexact-projection}",
        "{name: inexact-projection, step: {rule: polyak, optimum: 3.76}}",
        "{name: inexact-projection, step: {scale: 2}, forcing: {gamma2: 0.1}}",
        "{name: inexact-prox}",
        "{name: inexact-prox, step: {rule: diminishing}, error: {rule: absolute, scale: 0.1}, prox: l1-search}",
        "{name: inexact-prox, step: {rule: polyak, optimum: 3.76}}",
        "{name: accelerated-prox}",
        "{name: accelerated-prox, prox: terms, lipschitz: 0.1}",
        "{name: accelerated-prox, error: {rule: absolute}, momentum: false}"
      })
  void aJobConvergesAndClaimsNoProof(String method) throws IOException {
    Cli cli = new Cli(folder);

    Cli.Outcome outcome = cli.solve(JOB + "method: " + method + "\nstop: {step: 1.0e-4}");

    assertThat(cli.result().get("status").asText()).as(outcome.out()).isEqualTo("converged");
    assertThat(cli.result().get("bound").isNull()).isTrue();
    assertThat(cli.result().get("objective").asDouble()).isBetween(3.75 - 1e-9, 3.77);
  }

  @ParameterizedTest
  @ValueSource(strings = {"inexact-projection", "inexact-prox", "accelerated-prox"})
  void sparkGivesTheSameBytes(String method) throws IOException {
    Cli cli = new Cli(folder);
    String job =
        """
        variables: 3
        domain: {type: box, lower: -2, upper: 2}
        minimize: [{type: squared, data: {random: normal, rows: 200, seed: 1}, target: y}, {type: l1, weight: 0.01}]
        stop: {iterations: 4}
        """;
    cli.solve(job, "--method", method, "--partitions", 3, "--engine", "local");
    String solution = cli.read("solution.csv");

    cli.solve(job, "--method", method, "--partitions", 3, "--engine", "spark");

    assertThat(cli.result().get("engine").asText()).isEqualTo("spark");
    assertThat(cli.result().get("iterations").asInt()).isPositive();
    assertThat(cli.read("solution.csv")).isEqualTo(solution);
  }

  @ParameterizedTest
  @ValueSource(strings = {"inexact-projection", "inexact-prox"})
  void polyaksOptimumIsInTheUsersSense(String method) throws IOException {
    Cli cli = new Cli(folder);

    cli.solve(
        """
        variables: 2
        domain: {type: ball, radius: 1}
        maximize: [{type: linear, coefficients: [3, 4]}]
        method: {step: {rule: polyak, optimum: 5}}
        """,
        "--method",
        method);

    assertThat(cli.result().get("objective").asDouble()).isCloseTo(5, within(1e-3));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "method: {name: inexact-projection, forcing: {gamma3: 0.5}} | forcing.gamma3",
        "method: {name: inexact-projection, step: {beta: 2}} | step.beta",
        "method: {name: inexact-projection, step: {rule: polyak}} | step.optimum",
        "method: {name: inexact-prox, error: {sigma-squared: 1}} | sigma-squared",
        "method: {name: inexact-prox, prox: terms, step: {rule: polyak, optimum: 1}} | step.bound",
        "method: {name: accelerated-prox, error: {sigma-squared: 0.5}} | sigma-squared",
        "method: {name: accelerated-prox, error: {sigma-squared: 0}} | sigma-squared",
        "method: {name: accelerated-prox, momentum: false} | momentum"
      })
  void settingsOutsideThePapersRangesAreRefused(String method, String words) throws IOException {
    new Cli(folder).solve(JOB + method).isRefusal(words);
  }

  @Test
  void aMethodThatCannotTakeTheProblemNamesOneThatCan() throws IOException {
    Cli cli = new Cli(folder);
    String constrained = JOB + "subject-to: [{type: linear, coefficients: 1, upper: 1}]";
    String kinked =
        "variables: 2\nminimize: [{type: absolute, target: y, data: {random: normal, rows: 9, seed: 1}}]";

    cli.solve(constrained, "--method", "inexact-prox").isRefusal("no constraints", "working-set");
    cli.solve(constrained, "--method", "accelerated-prox")
        .isRefusal("no constraints", "working-set");
    cli.solve(kinked, "--method", "accelerated-prox").isRefusal("differentiable", "inexact-prox");
    cli.solve(kinked, "--method", "inexact-projection").isRefusal("bounded", "working-set");
  }

  @ParameterizedTest
  @ValueSource(strings = {"jobs/lasso.yaml", "jobs/ellipsoid.yaml"})
  void theExampleJobsEndNearTheOptimum(String job) throws IOException {
    Cli cli = new Cli(folder);
    cli.solve(Path.of(job), "--method", "working-set");
    double optimum = cli.result().get("objective").asDouble();

    assertThat(cli.solve(Path.of(job)).exit()).isZero();
    assertThat(cli.result().get("objective").asDouble()).isCloseTo(optimum, withinPercentage(0.1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{name: inexact-projection}",
        "{name: inexact-prox, prox: terms, step: {rule: diminishing}}",
        "{name: accelerated-prox, prox: terms}",
        "{name: accelerated-prox, prox: terms, error: {rule: absolute}}"
      })
  void aResumedRunEndsWithTheSameBits(String method) throws IOException {
    Cli cli = new Cli(folder);
    String job =
        """
        variables: 3
        domain: {type: ball, radius: 1}
        minimize:
          - {type: huber, target: y, data: {random: normal, rows: 50, seed: 1}}
          - {type: quadratic, Q: [0.1, 1, 5]}
          - {type: l1, weight: 0.01}
        stop: {step: 0, iterations: 12}
        method: %s
        """
            .formatted(method);
    cli.solve(job);
    double[] unbroken = cli.solution();

    cli.solve(job, "--checkpoint", folder.resolve("saves"), "--set", "stop.iterations=5");
    cli.solve(job, "--checkpoint", folder.resolve("saves"));

    assertThat(cli.result().get("resumedFrom").asInt()).isEqualTo(5);
    assertThat(cli.solution()).containsExactly(unbroken);
  }
}
