package io.fejer.method.workingset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.Problems;
import io.fejer.Samples;
import io.fejer.example.ManhattanBall;
import io.fejer.linalg.Vectors;
import io.fejer.model.Problem;
import io.fejer.model.UserFunction;
import io.fejer.model.constraint.BallConstraint;
import io.fejer.model.constraint.CustomConstraint;
import io.fejer.model.constraint.RobustConstraint;
import io.fejer.model.domain.Ball;
import io.fejer.model.domain.Box;
import io.fejer.model.domain.Domain;
import io.fejer.model.domain.L1Ball;
import io.fejer.model.domain.Simplex;
import io.fejer.model.loss.AbsoluteLoss;
import io.fejer.model.loss.CustomLoss;
import io.fejer.model.loss.MaxAbsolute;
import io.fejer.model.loss.QuantileLoss;
import io.fejer.model.rows.Column;
import io.fejer.model.term.L1Norm;
import io.fejer.model.term.LinearTerm;
import io.fejer.solve.Result;
import io.fejer.solve.Status;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tiny problems, each bent into every status. */
class StatusesTest {
  private static final double INFINITE = Double.POSITIVE_INFINITY;

  private static Problems minimize(double... cost) {
    return new Problems(cost.length).term(new LinearTerm(cost, 0));
  }

  private static List<String> conflict(Problems problem) {
    Result result = Solves.solve(problem.build());
    assertThat(result.status()).as(result::reason).isEqualTo(Status.INFEASIBLE);
    return result.conflict().stream()
        .map(row -> row.source() + " " + row.row() + " " + row.side())
        .toList();
  }

  private static Status status(Problems problem) {
    return Solves.solve(problem.build()).status();
  }

  @Test
  void theMultipliersAreThoseOfTheBindingRows() {
    Result result =
        Solves.solve(
            minimize(-1, -2, 4)
                .domain(new Box(new double[] {-9, -9, 0}, new double[] {9, 9, 9}))
                .atMost(new double[][] {{1, 0, 0}, {1, 1, 0}, {0, 2, 0}}, 5, 4, 6)
                .build());

    Solves.assertOptimum(result, -7, 1e-12);
    assertThat(result.solution()[2]).isZero();
    assertThat(
            result.multipliers().stream()
                .map(
                    m ->
                        String.format(
                            Locale.ROOT,
                            "%s %d %s %.6f",
                            m.source(),
                            m.row(),
                            m.side(),
                            m.value())))
        .containsExactly(
            "domain 3 lower 4.000000", "table0 2 upper 1.000000", "table0 3 upper 0.500000");
  }

  @Test
  void aConflictNamesOnlyTheRowsThatItNeeds() {
    assertThat(
            conflict(
                minimize(1, 1)
                    .atMost(new double[][] {{0, 1}, {1, 0}, {1, 1}, {-1, 0}}, 5, 0, 7, -1e-6)))
        .containsExactly("table0 2 upper", "table0 4 upper");
    assertThat(conflict(minimize(1, 1).atMost(new double[][] {{1, 0}, {0, 0}}, 1, -1)))
        .containsExactly("table0 2 upper");
    assertThat(
            conflict(minimize(1).linear(new double[][] {{1}}, new double[] {2}, new double[] {1})))
        .containsExactly("table0 1 lower", "table0 1 upper");
    assertThat(
            conflict(
                minimize(1, 1)
                    .linear(
                        new double[][] {{1, 1}, {2, 2}}, new double[] {1, 3}, new double[] {1, 3})))
        .containsExactly("table0 1 upper", "table0 2 lower");
  }

  @Test
  void curvedSetsConflictToo() {
    double[][] centers = {{0, 0, 0}, {1, 0.5, 0.5}, {2, 1, 1}};
    UserFunction manhattan = new UserFunction(new ManhattanBall(Map.of("radius", 1.9)), List.of());

    assertThat(
            conflict(
                minimize(1, 0, 0).constraint(t -> new BallConstraint(t, Column.of(1)), centers)))
        .contains("table0 1 radius", "table0 3 radius");
    assertThat(
            conflict(
                minimize(1, 0, 0).constraint(t -> new CustomConstraint(t, manhattan), centers)))
        .contains("table0 1 upper", "table0 3 upper");
    assertThat(
            conflict(
                minimize(1, 0)
                    .constraint(
                        t -> new RobustConstraint(t, Column.of(2), Column.of(-1)),
                        new double[][] {{1, 1}})))
        .containsExactly("table0 1 upper");
    for (Domain domain : List.of(new Ball(new double[2], 1), new L1Ball(1), new Simplex(1))) {
      assertThat(conflict(minimize(1, 0).domain(domain).atMost(new double[][] {{1, 1}}, -2)))
          .hasSizeBetween(2, 3)
          .contains("table0 1 upper");
    }
  }

  @Test
  void aProblemWithBothAConflictAndARayIsInfeasible() {
    assertThat(status(minimize(0, -1).atMost(new double[][] {{1, 0}, {-1, 0}}, 0, -1)))
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void equalitiesThatAgreeUpToTheirTypedDigitsAreNoConflict() {
    double[] bounds = {1, 0.3333333333};

    Result result =
        Solves.optimal(
            minimize(1).linear(new double[][] {{3}, {1}}, bounds, bounds).build(),
            WorkingSetSettings.DEFAULT);

    // No point is exactly feasible, so there is no optimum for the bound to stay below.
    assertThat(result.objective()).isCloseTo(1.0 / 3, within(1e-9));
  }

  @Test
  void oneRowAmongManyTurnsUnboundedIntoOptimal() {
    double[][] a = Samples.uniform(new Random(1), 20_000, 2, 0, 1);
    double[] upper = Vectors.filled(a.length, 1);
    assertThat(status(minimize(1, 1).atMost(a, upper))).isEqualTo(Status.UNBOUNDED);

    a[12_345] = new double[] {-1e-9, -1e-9};
    Solves.assertOptimum(
        Solves.solve(minimize(1, 1).atMost(a, upper).build(), Solves.SMALL), -1e9, 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"0.99, OPTIMAL", "1.01, UNBOUNDED"})
  void aLossHoldsALinearTermOnlyIfItIsSteeper(double slope, Status expected) {
    double[][] ones = Collections.nCopies(5000, new double[] {1}).toArray(double[][]::new);
    double[] y = Samples.normal(new Random(1), ones.length);

    assertThat(
            Solves.solve(minimize(slope).loss(new AbsoluteLoss(), ones, y).build(), Solves.SMALL)
                .status())
        .isEqualTo(expected);
    assertThat(
            status(minimize(slope).rowTerm(t -> new MaxAbsolute(t, Column.named(0), 1), ones, y)))
        .isEqualTo(expected);
    assertThat(status(minimize(slope).term(new L1Norm(new double[] {1})))).isEqualTo(expected);
  }

  @Test
  void aFaintCostStillCounts() {
    Domain positive = new Box(new double[] {1, 0}, new double[] {INFINITE, INFINITE});

    assertThat(status(minimize(1, -1e-14).domain(positive))).isEqualTo(Status.UNBOUNDED);
    Solves.assertOptimum(
        Solves.solve(
            minimize(1, -1e-14).domain(positive).atMost(new double[][] {{-1, 1}}, 1e15).build()),
        -9,
        1e-9);
  }

  @Test
  void aRobustRowBlocksOrFreesARay() {
    double[][] row = {{-1, 0}};

    assertThat(
            status(
                minimize(-1, 0)
                    .constraint(t -> new RobustConstraint(t, Column.of(0.5), Column.of(1)), row)))
        .isEqualTo(Status.UNBOUNDED);
    Solves.assertOptimum(
        Solves.solve(
            minimize(-1, 0)
                .constraint(t -> new RobustConstraint(t, Column.of(1.5), Column.of(1)), row)
                .build()),
        -2,
        1e-9);
  }

  @Test
  void anOptimumAtZeroIsOptimal() {
    Solves.assertOptimum(
        Solves.solve(minimize(1, -1).atMost(new double[][] {{-1, 1}, {-1, 0}}, 0, -3).build()),
        0,
        1e-10);
    Solves.assertOptimum(
        Solves.solve(minimize(1, 0).atMost(new double[][] {{-1, 0}, {-1, -1}}, 0, -3).build()),
        0,
        1e-10);
    Solves.assertOptimum(
        Solves.solve(new Problems(2).atMost(new double[][] {{1, 1}}, -3).build()), 0, 0);
  }

  @Test
  void aRayOfAUsersFunctionIsNeverClaimed() {
    UserFunction manhattan = new UserFunction(new ManhattanBall(Map.of()), List.of());

    Result result =
        Solves.solve(
            minimize(2)
                .rowTerm(t -> new CustomLoss(t, manhattan, Column.of(1), 1), new double[][] {{1}})
                .build());

    assertThat(result.status()).isEqualTo(Status.STOPPED);
    assertThat(result.reason()).contains("no ray could be proved");
  }

  @Test
  void aLimitStopsWithTheBoundSoFar() {
    Problem problem = Problems.balls(Samples.uniform(new Random(1), 20_000, 5, 1, 1.5));
    double optimum = Solves.optimal(problem, Solves.SMALL).objective();

    Result early = Problems.solve(problem, Solves.SMALL, Problems.iterations(1), 2);

    assertThat(early.status()).isEqualTo(Status.STOPPED);
    assertThat(early.bound()).isBetween(0.5 * optimum, optimum);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 10, 11})
  void aWarmStartSavesPasses(int seed) {
    Random random = new Random(seed);
    double[][] a = Samples.normal(random, 60_000, 8);
    Problem problem =
        new Problems(8)
            .loss(new QuantileLoss(0.7), a, Samples.normal(random, a.length))
            .atMost(a, Samples.uniform(random, a.length, 0.01, 0.02))
            .build();
    Result cold = Solves.optimal(problem, Solves.SMALL);

    Result warm =
        Solves.optimal(
            problem, new WorkingSetSettings(cold.solution(), Solves.SMALL.keptValues(), 0));

    assertThat(warm.passes()).isEqualTo(2).isLessThan(cold.passes());
  }
}
