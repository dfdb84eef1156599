package io.fejer.method.multipliers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.Problems;
import io.fejer.Samples;
import io.fejer.Sparks;
import io.fejer.certificate.Certificate;
import io.fejer.design.SparseMatrix;
import io.fejer.engine.Engine;
import io.fejer.engine.LocalEngine;
import io.fejer.engine.SparkEngine;
import io.fejer.job.Job;
import io.fejer.job.Jobs;
import io.fejer.solve.Result;
import io.fejer.solve.Solver;
import io.fejer.solve.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables that are just large enough to be coded, split or centered by a sample. */
class LargeSparseFitsTest {
  private static final int ROWS = 380_000;
  private static final int LEVELS = 95_000;

  @TempDir Path folder;
  private final Random random = new Random(1);

  private Job job(CharSequence rows, int variables, String loss, String more) throws IOException {
    Files.writeString(folder.resolve("rows.libsvm"), rows);
    return new Jobs(folder)
        .read(
            """
            variables: %d
            minimize: [{type: %s, data: rows.libsvm, target: label, intercept: true}, %s]
            method: {name: newton}
            """
                .formatted(variables, loss, more));
  }

  /** Four numbers, of which the first is far from zero, and a category with many rare levels. */
  private Job levels(boolean isAliased) throws IOException {
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < ROWS; i++) {
      int level = i % 5 == 0 ? 0 : 1 + (i < 2 * LEVELS ? i : random.nextInt(ROWS)) * 7 / 8 % LEVELS;
      int a = random.nextInt(9);
      int b = 1 + random.nextInt(9);
      int c = 1 + random.nextInt(9);
      int d = isAliased ? b + c : 1 + random.nextInt(9);
      rows.append(2 * a - b + level % 10 + random.nextInt(101) / 100.0);
      rows.append(" 1:" + (1_000_000 + a) + " 2:" + b + " 3:" + c + " 4:" + d);
      rows.append(level == 0 ? "\n" : " " + (4 + level) + ":1\n");
    }
    return job(rows, 4 + LEVELS, "squared", "");
  }

  private static Result solve(Job job) {
    return Problems.solve(job.problem(), job.settings().method(), job.settings().stop(), 2);
  }

  @Test
  void leastSquaresOnRareLevelsIsTheSameOnSpark() throws IOException {
    Job job = levels(false);
    Result result = solve(job);

    assertThat(result.status()).as(result::reason).isEqualTo(Status.OPTIMAL);
    assertThat(result.solution()[0]).isCloseTo(2, within(2e-3));
    assertThat(result.solution()[1]).isCloseTo(-1, within(2e-3));
    try (JavaSparkContext spark = Sparks.start();
        Engine engine = new SparkEngine(spark, job.problem().tables(), 2)) {
      Result onSpark = Solver.solve(job.problem(), job.settings(), engine, progress -> {});
      assertThat(onSpark.solution()).isEqualTo(result.solution());
      assertThat(onSpark.bound()).isEqualTo(result.bound());
    }
  }

  @Test
  void aliasedColumnsBesideRareLevelsAreNamed() throws IOException {
    Result result = solve(levels(true));

    assertThat(result.status()).as(result::reason).isEqualTo(Status.OPTIMAL);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("of x2, x3, x4"));
  }

  @Test
  void levelsThatOnlyRoundingUnbalancesListOneRowEach() throws IOException {
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < 30_000; i++) {
      int level = i < 2000 ? i : 2000 + i % 4000;
      rows.append(random.nextGaussian() + " 1:" + random.nextGaussian());
      rows.append(i % 50 == 7 && i > 2000 ? "\n" : " " + (2 + level) + ":1\n");
    }
    Result result = solve(job(rows, 6001, "squared", ""));

    assertThat(result.status()).as(result::reason).isEqualTo(Status.OPTIMAL);
    assertThat(((Certificate.Bound) result.certificate()).multipliers().losses().get(0).slopes())
        .hasSizeBetween(1, 3000);
  }

  @Test
  void textsUnderL1AreProvedAndGoOnAlikeInANewRun() throws IOException {
    SparseMatrix texts = Samples.texts(random, 60_000, 20_000);
    double[] fits = texts.multiply(Samples.normal(random, texts.columns()));
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < fits.length; i++) {
      rows.append(fits[i] - fits[0] > 5 * random.nextGaussian() ? 1 : 0);
      for (int n = texts.starts()[i]; n < texts.starts()[i + 1]; n++) {
        rows.append(' ').append(texts.indices()[n] + 1).append(':').append((int) texts.value(n));
      }
      rows.append('\n');
    }
    Job job = job(rows, texts.columns(), "logistic", "{type: l1, weight: 3e-5}");
    try (Engine engine = new LocalEngine(job.problem().tables(), 2)) {
      ProximalMultipliers method = KeptSampleTest.newRun(job, engine);
      State state = method.start();
      for (int n = 1; n <= 3; n++) {
        State before = state;
        state = method.step(before, n);
        engine.forget();
        assertThat(KeptSampleTest.newRun(job, engine).step(before, n).x()).isEqualTo(state.x());
      }
      Result result = Solver.solve(job.problem(), job.settings(), engine, progress -> {});
      assertThat(result.status()).as(result::reason).isEqualTo(Status.OPTIMAL);
      assertThat(result.iterations()).isLessThan(15);
    }
  }
}
