package io.fejer.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.example.EuclideanNorm;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Total variation, and users' functions with a prox, on problems whose answers are known. */
class ProxTermsTest {
  /**
   * Each flat piece ends at its mean, moved toward its neighbour by weight / length, and then
   * toward zero by the l1 weight (Friedman, Hastie, Hoefling and Tibshirani, 2007).
   */
  private static final String FUSED_LASSO =
      """
      variables: 5
      domain: {type: box, lower: -9, upper: 9}
      minimize:
        - {type: squared-norm, weight: 0.5, center: [1.2, 0.8, 1, 5.1, 4.9]}
        - {type: total-variation, weight: 0.6}
        - {type: l1, weight: 0.1}
      """;

  private static final double[] FUSED = {1.1, 1.1, 1.1, 4.6, 4.6};

  public static class ShortProx extends EuclideanNorm {
    @Override
    public double[] prox(double[] x, double step) {
      return new double[1];
    }
  }

  private Cli cli;

  @BeforeEach
  void open(@TempDir Path folder) {
    cli = new Cli(folder);
  }

  private void assertSolves(String job, String status, double[] expected, double error)
      throws IOException {
    Cli.Outcome outcome = cli.solve(job);
    assertThat(cli.result().get("status").asText()).as(outcome.out()).isEqualTo(status);
    assertThat(cli.solution()).containsExactly(expected, within(error));
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "spark"})
  void theDefaultMethodProvesAFusedLasso(String engine) throws IOException {
    assertSolves(FUSED_LASSO + "engine: " + engine, "optimal", FUSED, 1e-7);

    // The squares, the one jump and the l1 norm.
    assertThat(cli.result().get("objective").asDouble())
        .isCloseTo(0.45 / 2 + 0.6 * 3.5 + 0.1 * 12.5, within(1e-7));
    assertThat(Cli.run("verify", cli.folder().resolve("job.yaml"), cli.out()).out())
        .containsPattern("proves +optimal");
  }

  @ParameterizedTest
  @ValueSource(strings = {"local", "spark"})
  void theMethodOfMultipliersProvesItToo(String engine) throws IOException {
    String keys = "method: {name: multipliers}\nengine: " + engine;

    assertSolves(FUSED_LASSO + keys, "optimal", FUSED, 1e-5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{name: dasm, step: 1}",
        "{name: dasm, step: 1000, prox: terms}",
        "{name: inexact-prox}",
        "{name: inexact-prox, prox: terms}",
        "{name: inexact-prox, prox: l1-search}",
        "{name: accelerated-prox}",
        "{name: accelerated-prox, prox: terms}",
        "{name: accelerated-prox, error: {rule: absolute}}"
      })
  void theProximalMethodsTakeItThroughItsProx(String method) throws IOException {
    assertSolves(FUSED_LASSO + "stop: {step: 1e-9}\nmethod: " + method, "converged", FUSED, 1e-4);

    assertThat(cli.result().get("warnings").toString()).doesNotContain("differentiable", "kinked");
  }

  @ParameterizedTest
  @CsvSource({"auto, optimal", "accelerated-prox, converged"})
  void aGridJoinsNeighboursDownwardAndNotAroundItsEdge(String method, String status)
      throws IOException {
    // The peak has two edges, which take 2 from it and share 2 among the five flat nodes.
    assertSolves(
        """
        variables: 6
        minimize:
          - {type: squared-norm, weight: 0.5, center: [0, 0, 9, 0, 0, 0]}
          - {type: total-variation, width: 3}
        stop: {step: 1e-9}
        method: {name: %s}
        """
            .formatted(method),
        status,
        new double[] {0.4, 0.4, 7, 0.4, 0.4, 0.4},
        1e-6);
  }

  @ParameterizedTest
  @CsvSource({"auto, optimal", "accelerated-prox, converged"})
  void aReferenceLevelTakesItsPlaceInTheChainAsZero(String method, String status)
      throws IOException {
    cli.write("rows.csv", "band,y\n1,-3\n2,0\n3,0.2\n");

    // Each row weighs 1/3, so a difference is shortened by at most 3 times the weight.
    assertSolves(
        """
        categorical: {band: {reference: 2}}
        minimize:
          - {type: total-variation, variables: band, weight: 0.1}
          - {type: squared, data: rows.csv, target: y}
        stop: {step: 1e-9}
        method: {name: %s}
        """
            .formatted(method),
        status,
        new double[] {-2.7, 0},
        1e-6);
  }

  @Test
  void eachQuantileLevelHasItsOwnVariation() throws IOException {
    cli.write("rows.csv", "a,b,y\n1,0,1\n0,1,2\n1,0,3\n0,1,4\n");

    // The weight is enough to fuse a and b, which then take the quantiles of all four targets.
    assertSolves(
        """
        minimize:
          - {type: quantile, levels: [0.1, 0.9], data: rows.csv, target: y}
          - {type: total-variation, weight: 2}
        """,
        "optimal",
        new double[] {1, 1, 4, 4},
        1e-7);
  }

  private static String withNorm(Class<?> norm, String rest) {
    return """
        variables: 3
        domain: {type: box, lower: 0, upper: 9}
        minimize:
          - {type: squared-norm, weight: 0.5, center: [3, 4, -2]}
          - {type: custom, class: %s, weight: 2.5}
        stop: {step: 1e-9}
        """
            .formatted(norm.getName())
        + rest;
  }

  @ParameterizedTest
  @ValueSource(strings = {"{name: dasm, step: 1}", "{name: accelerated-prox}"})
  void aUsersProxIsTakenWithinTheDomain(String method) throws IOException {
    // The box cuts the center to (3, 4, 0), and the norm then halves it.
    assertSolves(
        withNorm(EuclideanNorm.class, "method: " + method),
        "converged",
        new double[] {1.5, 2, 0},
        1e-5);

    assertThat(cli.result().get("warnings")).isEmpty();
  }

  @Test
  void dasmHoldsConstraintsBesideTheProx() throws IOException {
    cli.solve(
        FUSED_LASSO
            + """
            subject-to: {type: linear, coefficients: {x4: 1, x5: 1}, upper: 8}
            method: {name: dasm, step: 1}
            stop: {iterations: 2000, step: 0}
            """);

    assertThat(cli.solution()).containsExactly(new double[] {1.1, 1.1, 1.1, 4, 4}, within(1e-3));
  }

  @Test
  void aProxOfTheWrongLengthIsRefused() throws IOException {
    cli.solve(withNorm(ShortProx.class, "method: {name: dasm}"))
        .isRefusal("returned a prox of length 1 for 3 variables");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "width: 4|6 variables do not fill rows",
        "width: 0|width must be a whole number",
        "variables: x1|must be two or more",
        "variables: [x1, x2, x1]|has 'x1' twice",
        "variables: [x1, z]|not a variable",
        "weight: -1|not convex"
      })
  void badKeysAreRefused(String keys, String words) throws IOException {
    cli.solve("variables: 6\nminimize: {type: total-variation, " + keys + "}").isRefusal(words);
  }
}
