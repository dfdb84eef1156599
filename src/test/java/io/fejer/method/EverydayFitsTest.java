package io.fejer.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.Problems;
import io.fejer.engine.Engine;
import io.fejer.engine.LocalEngine;
import io.fejer.linalg.Vectors;
import io.fejer.method.auto.AutomaticChoice;
import io.fejer.method.multipliers.MultipliersSettings;
import io.fejer.model.Problem;
import io.fejer.model.loss.HingeLoss;
import io.fejer.model.loss.LogisticLoss;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.Offset;
import io.fejer.model.loss.PoissonLoss;
import io.fejer.model.rows.Column;
import io.fejer.model.term.L1Norm;
import io.fejer.model.term.LinearTerm;
import io.fejer.model.term.SquaredNorm;
import io.fejer.model.term.Term;
import io.fejer.solve.LoadedProblem;
import io.fejer.solve.Result;
import io.fejer.solve.Settings;
import io.fejer.solve.Status;
import io.fejer.solve.StopRules;
import io.fejer.solve.Supervision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EverydayFitsTest {
  private static MethodSettings method(String name, Problem problem) {
    AutomaticChoice auto = Problems.auto(problem);
    return switch (name) {
      case "newton" -> auto.newton();
      // Too little room for the rows, and enough for their Hessian.
      case "newton by passes" ->
          new MultipliersSettings(new double[problem.dimension()], 20_000, 0, true);
      case "interior-point" -> auto.interior();
      case "dual-ascent" -> auto.dual();
      case "working-set" -> auto.workingSet();
      default -> auto;
    };
  }

  @ParameterizedTest
  @CsvSource({
    "LEVELS, squared, none, auto",
    "LEVELS, squared, l1, auto",
    "LEVELS, logistic, ridge, auto",
    "LEVELS, logistic, l1, auto",
    "LEVELS, poisson, none, auto",
    "LEVELS, absolute, none, auto",
    "LEVELS, absolute, l1, auto",
    "LEVELS, hinge, ridge, auto",
    "LEVELS, squared, none, newton by passes",
    "LEVELS, logistic, l1, newton by passes",
    "LEVELS, poisson, ridge, newton by passes",
    "LEVELS, squared, l1, interior-point",
    "LEVELS, squared, none, working-set",
    "WORDS, squared, l1, auto",
    "WORDS, logistic, l1, auto",
    "WORDS, logistic, ridge, auto",
    "WORDS, absolute, l1, auto",
    "WORDS, hinge, ridge, dual-ascent",
    "WORDS, hinge, ridge, interior-point",
    "WORDS, hinge, ridge, newton"
  })
  void aPlantedOptimumIsProved(PlantedFit.Shape shape, String loss, String penalty, String name) {
    PlantedFit fit = new PlantedFit(shape, loss, penalty);
    Result result =
        Problems.solve(fit.problem, method(name, fit.problem), Problems.iterations(200), 3);
    assertThat(result.status()).as(result::reason).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(fit.optimum, within(1e-6 * fit.optimum));
    assertThat(result.bound()).isLessThanOrEqualTo(fit.optimum * (1 + 1e-10));
    assertThat(result.passes()).isLessThan(40);
  }

  @ParameterizedTest
  @CsvSource({"logistic, newton", "hinge, interior-point", "hinge, dual-ascent"})
  void aLoadedProblemIsSolvedAgainWithoutCollectingItsRows(String loss, String name) {
    PlantedFit fit = new PlantedFit(PlantedFit.Shape.WORDS, loss, "ridge");
    Problem last = fit.problem;
    List<Term> stronger = new ArrayList<>(last.terms());
    stronger.add(new SquaredNorm(last.variables().uniform(0.01, 0), new double[last.dimension()]));
    Problem first =
        new Problem(
            last.variables(),
            false,
            last.domain(),
            stronger,
            last.rowTerms(),
            List.of(),
            last.tables());
    try (Engine engine = new LocalEngine(last.tables(), 2)) {
      LoadedProblem loaded =
          new LoadedProblem(first, new Settings(method(name, last), StopRules.DEFAULT), engine);
      Result before = loaded.solve(first, new Supervision(null, () -> false));
      Result after = loaded.solve(last, new Supervision(null, () -> false));
      assertThat(before.objective()).isGreaterThan(fit.optimum);
      assertThat(after.status()).isEqualTo(Status.OPTIMAL);
      assertThat(after.objective()).isCloseTo(fit.optimum, within(1e-6 * fit.optimum));
      assertThat(after.history()).allMatch(progress -> progress.passes() == 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "newton"})
  void aSteepLinearTermDoesNotThrowAnExponentialFarAway(String name) {
    Problem problem =
        new Problems(1)
            .loss(new PoissonLoss(), new double[][] {{1}, {1}}, new double[2])
            .term(new LinearTerm(new double[] {-30}, 0))
            .build();
    Result result = Problems.solve(problem, method(name, problem), Problems.iterations(20), 1);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.solution()[0]).isCloseTo(Math.log(30), within(1e-6));
    assertThat(result.history()).allMatch(progress -> progress.objective() <= 1);
  }

  /** The rows are separable and large, so the penalty is all that is left. */
  @Test
  void aTinyObjectiveHoldsNoRoundingOfRowsOnTheirKinks() {
    Random random = new Random(1);
    double[][] rows = new double[40][];
    Arrays.setAll(rows, i -> random.doubles(60, -1e5, 1e5).toArray());
    double[] labels = random.doubles(rows.length, -1, 1).map(Math::signum).toArray();
    Problem problem =
        new Problems(60)
            .loss(new HingeLoss(), rows, labels)
            .term(new SquaredNorm(Vectors.filled(60, 0.01), new double[60]))
            .build();
    Result result =
        Problems.solve(problem, method("interior-point", problem), Problems.iterations(50), 1);
    double penalty = 0.01 * Vectors.dot(result.solution(), result.solution());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(penalty, within(1e-8 * penalty));
  }

  /** Two large columns nearly cancel, so the fits carry far more rounding than usual. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void slopesAreRepairedWhereTheFitsAreTooRoughForTheL1Weights(int seed) {
    Random random = new Random(seed);
    int k = 20;
    double[][] rows = new double[200][k];
    double[] labels = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      double sum = random.nextGaussian();
      for (int j = 0; j < k; j++) {
        rows[i][j] = random.nextGaussian();
        sum += rows[i][j] / 3;
      }
      rows[i][0] *= 1e6;
      rows[i][1] = rows[i][0] + rows[i][1] / 2;
      labels[i] = Math.signum(sum);
    }
    Problem problem =
        new Problems(k)
            .loss(new LogisticLoss(), rows, labels)
            .term(new L1Norm(Vectors.filled(k, 5e-6)))
            .build();
    Result result = Problems.solve(problem, method("newton", problem), Problems.iterations(60), 1);
    assertThat(result.status()).as(result::reason).isEqualTo(Status.OPTIMAL);
  }

  /** Two groups, of which one has a single event under an exposure of exp(60). */
  @ParameterizedTest
  @ValueSource(strings = {"auto", "working-set"})
  void aLogLinkReachesFitsFarBelowZero(String name) {
    Problem problem =
        new Problems(2)
            .rowTerm(
                t ->
                    new MeanLoss(
                        t,
                        new PoissonLoss(),
                        Column.named(0),
                        Column.of(1),
                        1,
                        new Offset(Column.named(1), Column.of(1))),
                new double[][] {{1, 0}, {1, 0}, {1, 0}, {0, 1}, {0, 1}},
                new double[] {0, 1, 0, 2, 4},
                new double[] {0, 60, 10, 0, 0})
            .build();
    Result result = Problems.solve(problem, method(name, problem), Problems.iterations(50), 1);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.solution()).containsExactly(new double[] {-60, Math.log(3)}, within(1e-5));
  }
}
