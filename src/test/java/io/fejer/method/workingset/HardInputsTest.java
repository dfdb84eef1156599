package io.fejer.method.workingset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.fejer.Problems;
import io.fejer.Samples;
import io.fejer.engine.Engine;
import io.fejer.engine.LocalEngine;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.model.Problem;
import io.fejer.model.domain.Box;
import io.fejer.model.loss.AbsoluteLoss;
import io.fejer.model.loss.HuberLoss;
import io.fejer.model.loss.LogisticLoss;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.SquaredLoss;
import io.fejer.model.term.LinearTerm;
import io.fejer.solve.Result;
import io.fejer.solve.Settings;
import io.fejer.solve.Solver;
import io.fejer.solve.Supervision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Inputs that once gave a wrong optimum, few digits or no explanation, with their right values. */
class HardInputsTest {
  private static final double INFINITE = Double.POSITIVE_INFINITY;

  private static Result optimal(Problems problem) {
    return Solves.optimal(problem.build(), WorkingSetSettings.DEFAULT);
  }

  /** Normal columns, and a last one of ones. */
  private static double[][] design(Random random, int rows, int columns) {
    double[][] a = Samples.normal(random, rows, columns);
    Arrays.stream(a).forEach(row -> row[columns - 1] = 1);
    return a;
  }

  private static double[] noisy(Random random, double[][] a, double... planted) {
    return Arrays.stream(a)
        .mapToDouble(row -> Vectors.dot(row, planted) + random.nextGaussian())
        .toArray();
  }

  @Test
  void anExactFitWithAZeroCoefficientAndARowOfItAloneEndsAtOnce() {
    double[][] rows = new double[1000][];
    Arrays.setAll(rows, i -> new double[] {i / 1000.0, i < 500 ? 1 : 2});
    double[] targets = Arrays.stream(rows).mapToDouble(row -> 2 * row[0]).toArray();

    Result result = optimal(new Problems(2).loss(new SquaredLoss(), rows, targets));

    assertThat(result.solution()[1]).isZero();
    assertThat(result.iterations()).isLessThan(5);
  }

  @Test
  void aTinyFloorLeavesAProgramAndAFitAlone() {
    Box floor = new Box(Vectors.filled(2, 1e-12), Vectors.filled(2, INFINITE));
    Result program =
        optimal(
            new Problems(2)
                .term(new LinearTerm(new double[] {-3, -5}, 0))
                .atMost(new double[][] {{2, 1}, {1, 3}}, 10, 15)
                .domain(floor));
    Result prices =
        optimal(
            new Problems(2)
                .loss(
                    new SquaredLoss(),
                    new double[][] {{50, 1}, {100, 1}, {150, 1}},
                    new double[] {2e5, 3.3e5, 4e5})
                .domain(floor));

    assertThat(program.solution()).containsExactly(new double[] {3, 4}, within(1e-14));
    assertThat(prices.solution()).containsExactly(new double[] {2000, 110_000}, within(1e-8));
  }

  @Test
  void aChainOfDoublingsReachesItsEnd() {
    int n = 60;
    double[][] a =
        IntStream.range(0, n)
            .mapToObj(
                j -> (j == 0 ? Row.single(0, -1) : Row.single(j - 1, 2).with(j, -1)).toArray(n))
            .toArray(double[][]::new);
    Result result =
        optimal(
            new Problems(n)
                .term(new LinearTerm(Row.single(n - 1, 1).toArray(n), 0))
                .atMost(a, Row.single(0, -1).toArray(n)));
    assertThat(result.objective()).isCloseTo(0x1p59, withinPercentage(1e-10));
  }

  @Test
  void timestampsKeepTheirDriftAndAMissedDeadlineIsAConflict() {
    double[][] a =
        IntStream.range(0, 400)
            .mapToObj(i -> new double[] {1.7e12 + 1000.0 * i, 1})
            .toArray(double[][]::new);
    double[] y =
        IntStream.range(0, 400)
            .mapToDouble(i -> a[i][0] + i / 64.0 + (i % 4 % 3 == 0 ? 1 : -1))
            .toArray();
    Result drift = optimal(new Problems(2).loss(new SquaredLoss(), a, y));
    Result late =
        Solves.solve(
            new Problems(2)
                .atMost(new double[][] {{1, -1}, {-1, 0}, {0, 1}}, -60, -1.7e9, 1.7e9 + 30)
                .build());

    assertThat(drift.solution()[0]).isCloseTo(1 + 1 / 64e3, within(1e-9));
    assertThat(late.conflict()).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({"200, 1e11", "200, 1e300", "30000, 1e11", "30000, 1e300"})
  void anOutlierOfAnySizeLeavesAMedianOrHuberFitAlone(int rows, double size) {
    Random random = new Random(1);
    double[][] a = design(random, rows, 3);
    double[] y = noisy(random, a, 2, -1, 1);
    for (Loss loss : List.of(new AbsoluteLoss(), new HuberLoss(1))) {
      y[7] = 100;
      double[] mild = optimal(new Problems(3).loss(loss, a, y)).solution();
      y[7] = size;
      assertThat(optimal(new Problems(3).loss(loss, a, y)).solution())
          .containsExactly(mild, within(2e-7));
    }
  }

  /** Newton's method on all rows, by Commons Math. */
  private static double[] logisticFit(double[][] a, double[] labels) {
    int n = a[0].length;
    double[] x = new double[n];
    for (int step = 0; step < 10; step++) {
      double[] gradient = new double[n];
      double[][] hessian = new double[n][n];
      for (int i = 0; i < a.length; i++) {
        double p = 1 / (1 + Math.exp(-Vectors.dot(a[i], x)));
        Vectors.addScaled(gradient, p - labels[i], a[i]);
        for (int j = 0; j < n; j++) {
          Vectors.addScaled(hessian[j], p * (1 - p) * a[i][j], a[i]);
        }
      }
      x =
          Vectors.minus(
              x, MatrixUtils.inverse(MatrixUtils.createRealMatrix(hessian)).operate(gradient));
    }
    return x;
  }

  /** A design whose first column is 1 in six rows, of which this many are positive. */
  private static Problems withRareDummy(int positives, Consumer<double[]> expected) {
    Random random = new Random(3);
    double[][] a = design(random, 100_000, 4);
    double[] labels =
        Arrays.stream(noisy(random, a, 0, 1, -0.5, 0.3)).map(y -> y > 0 ? 1 : 0).toArray();
    for (int i = 0; i < a.length; i++) {
      a[i][0] = i % 17_000 == 5 ? 1 : 0;
      labels[i] = a[i][0] == 0 ? labels[i] : i / 17_000 < positives ? 1 : 0;
    }
    if (positives < 6) {
      expected.accept(logisticFit(a, labels));
    }
    return new Problems(4).loss(new LogisticLoss(), a, labels);
  }

  @Test
  void aRareDummyIsRightToSixDigits() {
    List<double[]> expected = new ArrayList<>();
    Result result = optimal(withRareDummy(5, expected::add));

    for (int j = 0; j < 4; j++) {
      assertThat(result.solution()[j]).isCloseTo(expected.get(0)[j], withinPercentage(1e-4));
    }
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void separatedClassesAreNamedByTheVariablesThatRunOff() {
    Result whole =
        optimal(
            new Problems(2)
                .loss(
                    new LogisticLoss(),
                    new double[][] {{-2, 1}, {-1, 1}, {3, 1}, {4, 1}},
                    new double[] {0, 0, 1, 1}));

    assertThat(whole.warnings()).singleElement().asString().contains("separated", "x1, x2");
    assertThat(optimal(withRareDummy(6, unused -> {})).warnings())
        .singleElement()
        .asString()
        .contains("separated", "as x1 run");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e12, -1e12})
  void aHugeFeatureIsNoSeparation(double huge) {
    Random random = new Random(4);
    double[][] a = design(random, 200, 2);
    double[] labels = Arrays.stream(noisy(random, a, 1, 0)).map(y -> y > 0 ? 1 : 0).toArray();
    double[] rest = logisticFit(Arrays.copyOf(a, 199), labels);
    a[199][0] = huge;
    labels[199] = 1;

    Result result = optimal(new Problems(2).loss(new LogisticLoss(), a, labels));

    // On the wrong side, the row holds its coefficient just below zero.
    assertThat(result.solution()[0]).isCloseTo(huge > 0 ? rest[0] : 0, within(1e-7));
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void narrowlySeparatedClassesEndOnceTheirLossIsRounding() {
    double[][] a = design(new Random(6), 500, 3);
    double[] labels =
        Arrays.stream(a).mapToDouble(row -> row[0] - 2 * row[1] > 0.3 ? 1 : 0).toArray();

    Result result = optimal(new Problems(3).loss(new LogisticLoss(), a, labels));

    assertThat(result.objective()).isLessThan(1e-14);
    assertThat(result.passes()).isLessThan(80);
  }

  @Test
  void dependentColumnsAreNamed() {
    Random random = new Random(5);
    double[][] a = design(random, 50, 4);
    Arrays.stream(a).forEach(row -> row[2] = 3 * row[0] + 1);
    double[] y = noisy(random, a, 1, 1, 0, 0);

    assertThat(optimal(new Problems(4).loss(new SquaredLoss(), a, y)).warnings())
        .singleElement()
        .asString()
        .contains("x1, x3, x4 are linearly dependent");
  }

  @Test
  void aConflictWithinTheToleranceIsLoosenedWithAWarning() {
    Result result =
        optimal(
            new Problems(1)
                .term(new LinearTerm(new double[] {1}, 0))
                .atMost(new double[][] {{1}, {-1}}, 1, -1 - 1e-9));

    assertThat(result.objective()).isCloseTo(1, within(2e-9));
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("loosened", "table0, row 2, by 1.0e-09");
  }

  /** Seven rows in ten lie on the plane, so it is their median, and its zeros are exact. */
  @ParameterizedTest
  @ValueSource(ints = {300, 40_000})
  void aValueThatIsZeroAtTheOptimumIsExactlyZero(int rows) {
    Random random = new Random(6);
    double[][] a = design(random, rows, 4);
    double[] y =
        Arrays.stream(a)
            .mapToDouble(
                row -> 0.3 * row[1] + 2 + (random.nextInt(10) < 7 ? 0 : random.nextGaussian()))
            .toArray();

    double[] x = optimal(new Problems(4).loss(new AbsoluteLoss(), a, y)).solution();

    assertThat(x).containsExactly(new double[] {0, 0.3, 0, 2}, within(1e-14));
    assertThat(new double[] {x[0], x[2]}).containsOnly(0);
  }

  @Test
  void aSignalEndsAMasterProblemAndAFinishedOneIsAudited() {
    Problem problem =
        new Problems(2)
            .term(new LinearTerm(new double[] {-3, -5}, 0))
            .atMost(new double[][] {{2, 1}, {1, 3}}, 10, 15)
            .build();
    int[] looks = {0};
    try (Engine engine = new LocalEngine(problem.tables(), 1)) {
      Settings settings = new Settings(WorkingSetSettings.DEFAULT, Problems.iterations(1));
      Result interrupted =
          Solver.solve(
              problem,
              settings,
              engine,
              progress -> {},
              new Supervision(null, () -> ++looks[0] > 3));

      assertThat(interrupted.reason()).isEqualTo("interrupted after 0 iterations");
      Solves.assertOptimum(Solver.solve(problem, settings, engine, progress -> {}), -29, 1e-13);
    }
  }
}
