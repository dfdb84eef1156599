package io.fejer.method.workingset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.Problems;
import io.fejer.Samples;
import io.fejer.certificate.Tolerances;
import io.fejer.engine.Engine;
import io.fejer.engine.LocalEngine;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Vectors;
import io.fejer.model.Problem;
import io.fejer.model.loss.AbsoluteLoss;
import io.fejer.model.loss.HingeLoss;
import io.fejer.model.loss.HuberLoss;
import io.fejer.model.loss.LogisticLoss;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.MaxAbsolute;
import io.fejer.model.loss.QuantileLoss;
import io.fejer.model.loss.SquaredLoss;
import io.fejer.model.rows.Column;
import io.fejer.solve.Result;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AwkwardDataTest {
  private static final int ROWS = Integer.getInteger("rows", 12_000);
  private static final int SEED = Integer.getInteger("seed", 0);

  /** A design as users bring it, one with the same span that is easy, and the response. */
  record Design(String name, double[][] awkward, double[][] plain, double[] y) {
    @Override
    public String toString() {
      return name;
    }
  }

  /** Each row comes from a sorted t in [-1, 1] and a normal u. */
  private static Design design(
      String name,
      BiFunction<Double, Double, double[]> awkward,
      BiFunction<Double, Double, double[]> plain,
      BiFunction<double[], Random, Double> response) {
    Random random = new Random(name.hashCode() + (long) SEED);
    Design design = new Design(name, new double[ROWS][], new double[ROWS][], new double[ROWS]);
    for (int i = 0; i < ROWS; i++) {
      double t = 2.0 * i / (ROWS - 1) - 1;
      double u = Math.rint(random.nextGaussian() * 1024) / 1024;
      design.awkward[i] = awkward.apply(t, u);
      design.plain[i] = plain.apply(t, u);
      design.y[i] = response.apply(new double[] {t, u}, random);
    }
    return design;
  }

  private static double[] powers(double t, int degree) {
    return IntStream.rangeClosed(0, degree).mapToDouble(d -> Math.pow(t, d)).toArray();
  }

  private static double[] chebyshev(double t, int degree) {
    return IntStream.rangeClosed(0, degree).mapToDouble(d -> Math.cos(d * Math.acos(t))).toArray();
  }

  static Stream<Design> designs() {
    BiFunction<double[], Random, Double> noisy =
        (p, random) -> Math.sin(3 * p[0]) + p[1] + random.nextGaussian();
    BiFunction<Double, Double, double[]> linear = (t, u) -> new double[] {1, t, u};
    BiFunction<Double, Double, double[]> rare =
        (t, u) -> new double[] {1, t, u, t == 1 ? 1 : 0, Math.abs(t) < 4.0 / ROWS ? 1 : 0};
    BiFunction<Double, Double, double[]> coarse =
        (t, u) -> new double[] {1, Math.rint(t), Math.rint(u)};
    return Stream.of(
        design("polynomial", (t, u) -> powers(50 + 50 * t, 10), (t, u) -> chebyshev(t, 10), noisy),
        design(
            "cubic in years", (t, u) -> powers(2000 + 20 * t, 3), (t, u) -> chebyshev(t, 3), noisy),
        design("nearly collinear", (t, u) -> new double[] {1, t, t + 1e-8 * u}, linear, noisy),
        design(
            "collinear and constant",
            (t, u) -> new double[] {7, 0, t, 1, u, 3 * u - t, 1e6},
            linear,
            noisy),
        design(
            "rare columns",
            rare,
            rare,
            (p, random) -> noisy.apply(p, random) + (p[0] == 1 ? 5000 : 0)),
        design(
            "far offset",
            (t, u) -> new double[] {1e-9, 1e9 * t, 1e4 + u},
            linear,
            (p, random) -> 1e6 + noisy.apply(p, random)),
        design(
            "heavy tails",
            linear,
            linear,
            (p, random) -> p[1] + Math.tan(Math.PI * random.nextDouble())),
        design(
            "mostly zeros",
            linear,
            linear,
            (p, random) -> random.nextInt(10) < 7 ? 0 : Math.exp(noisy.apply(p, random))),
        design("repeated rows", coarse, coarse, (p, random) -> Math.rint(noisy.apply(p, random))));
  }

  static Stream<Arguments> fits() {
    List<Loss> losses =
        List.of(
            new AbsoluteLoss(),
            new QuantileLoss(0.999),
            new QuantileLoss(0.02),
            new SquaredLoss(),
            new HuberLoss(0.1),
            new HingeLoss(),
            new LogisticLoss());
    return designs().flatMap(design -> losses.stream().map(loss -> Arguments.of(design, loss)));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("fits")
  void aSampledFitOfAnAwkwardDesignMatchesAWholeFitOfAPlainOne(Design design, Loss loss) {
    double middle = Arrays.stream(design.y).sorted().toArray()[ROWS / 2];
    boolean labels = loss instanceof HingeLoss || loss instanceof LogisticLoss;
    double[] y =
        Arrays.stream(design.y).map(value -> !labels ? value : value > middle ? 1 : 0).toArray();
    Result plain =
        Solves.optimal(
            new Problems(design.plain[0].length).loss(loss, design.plain, y).build(),
            WorkingSetSettings.DEFAULT);

    Result awkward =
        Solves.solve(
            new Problems(design.awkward[0].length).loss(loss, design.awkward, y).build(),
            Solves.SMALL);

    Solves.assertOptimum(awkward, plain.objective(), 1e-7 * plain.objective());
    assertThat(awkward.passes()).isLessThanOrEqualTo(30);
  }

  @ParameterizedTest
  @MethodSource("designs")
  void soDoesAMinimaxFitWithAFloorOnEveryFittedValue(Design design) {
    double floor = Arrays.stream(design.y).sorted().toArray()[ROWS / 2];
    Function<double[][], Problem> problem =
        rows ->
            new Problems(rows[0].length)
                .rowTerm(t -> new MaxAbsolute(t, Column.named(0), 1), rows, design.y)
                .linear(
                    rows,
                    Vectors.filled(ROWS, floor),
                    Vectors.filled(ROWS, Double.POSITIVE_INFINITY))
                .build();
    Result plain = Solves.optimal(problem.apply(design.plain), WorkingSetSettings.DEFAULT);

    Solves.assertOptimum(
        Solves.solve(problem.apply(design.awkward), Solves.SMALL),
        plain.objective(),
        1e-7 * plain.objective());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-12, 1, 1e12})
  void anExactFitIsOptimalInAnyUnits(double unit) {
    double[][] a = Samples.normal(new Random(1), ROWS, 3);
    double[] planted = {0.1 * unit, -unit / 3, 7 * unit};
    double[] y = Arrays.stream(a).mapToDouble(row -> Vectors.dot(row, planted)).toArray();

    for (Loss loss : List.of(new SquaredLoss(), new AbsoluteLoss())) {
      assertThat(Solves.optimal(new Problems(3).loss(loss, a, y).build(), Solves.SMALL).solution())
          .containsExactly(planted, within(1e-10 * unit));
    }
  }

  @Test
  void rowsThatTieByTheThousandDoNotBreakTheCap() {
    Random random = new Random(2);
    double[][] a = Samples.uniform(random, 40_000, 4, 0, 1);
    double[] y = Arrays.stream(a).mapToDouble(row -> random.nextInt(10) < 8 ? 0 : 1).toArray();
    Problem problem =
        new Problems(4)
            .loss(new QuantileLoss(0.6), a, y)
            .atMost(Samples.uniform(random, 40_000, 4, 0, 1), new double[40_000])
            .build();

    try (Engine engine = new LocalEngine(problem.tables(), 5)) {
      WorkingSet method =
          new WorkingSet(Solves.SMALL, problem, engine, Tolerances.DEFAULT, Cancellation.NEVER);
      SolverState state = method.start();
      for (int n = 1; n <= 30 && !state.claim().isMade(); n++) {
        state = method.step(state, n);
        long rows =
            state.rows().samples().get(0).rows().size() + (long) state.rows().kept().get(0).size();
        assertThat(rows * 4).isLessThanOrEqualTo(Solves.SMALL.keptValues() / 10);
      }
    }
    Solves.assertOptimum(
        Solves.solve(problem, Solves.SMALL), 0.6 * Arrays.stream(y).average().orElseThrow(), 1e-12);
  }
}
