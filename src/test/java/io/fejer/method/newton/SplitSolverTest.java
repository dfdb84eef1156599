package io.fejer.method.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.Samples;
import io.fejer.curvature.DesignMatrix;
import io.fejer.curvature.Gram;
import io.fejer.curvature.SplitGram;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Vectors;
import io.fejer.model.term.Penalty;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SplitSolverTest {
  private static final int WORDS = 20_000;
  private static final SparseMatrix TEXTS = Samples.texts(new Random(1), 60_000, WORDS);
  private static final DesignMatrix DESIGN = DesignMatrix.of(TEXTS);

  private final Random random = new Random(2);
  private final double[] weights = Samples.uniform(random, TEXTS.rows(), 0.1, 2);

  /** Every third column is left out, among the common and among the rare. */
  private final int[] columns = Vectors.where(WORDS, j -> j % 3 != 1);

  private final double[] shifts = Vectors.filled(columns.length, 0.5);
  private final Gram whole = new Gram(DESIGN, weights, new double[WORDS]);
  private final Gram gram = whole.in(columns).plus(shifts);

  @Test
  void theLongColumnsHaveTheProductsOfTheRows() {
    SplitGram split = SplitGram.of(DESIGN, weights, columns, shifts).orElseThrow();
    double[] d = Samples.normal(random, split.longs().length);
    double[] expected = gram.multiply(split.join(d, new double[split.shorts().length]));
    double[] image = new double[weights.length];
    split.addImageOfLongs(d, image);

    assertThat(Vectors.plus(split.productsOfLongs(image), 0.5, d))
        .containsExactly(Vectors.gather(expected, split.longs()), within(1e-6));
    assertThat(split.shortColumns().multiply(image))
        .containsExactly(Vectors.gather(expected, split.shorts()), within(1e-9));
  }

  @Test
  void workingColumnsThatAreAllShortAreNotSplit() {
    int[] rare = Vectors.where(WORDS, j -> j > WORDS / 2);
    assertThat(SplitGram.of(DESIGN, weights, rare, new double[rare.length])).isEmpty();
  }

  @Test
  void aPlantedMinimumWithKinksAndBoundsIsFound() {
    Penalty[] penalties = new Penalty[columns.length];
    Arrays.fill(penalties, new Penalty(-1, 1, 2, 0, 0));
    double[] least = new double[columns.length];
    Arrays.setAll(least, c -> random.nextBoolean() ? 0 : penalties[c].clip(random.nextGaussian()));
    double[] gradient = Vectors.scaled(-1, gram.multiply(least));
    for (int c = 0; c < least.length; c++) {
      double push = penalties[c].isCorner(least[c]) ? random.nextDouble() : 0;
      gradient[c] -= least[c] == 0 ? push : Math.signum(least[c]) * (2 + push);
    }
    SplitGram split = SplitGram.of(DESIGN, weights, columns, shifts).orElseThrow();
    double[] u = new double[columns.length];
    for (int step = 0; step < 3; step++) {
      double[] slopes = Vectors.plus(gradient, 1, gram.multiply(u));
      double[][] sample = split.sampleOfLongs(whole.diagonal(), Cancellation.NEVER);
      NewtonStep found =
          new SplitSolver(split, sample, slopes, penalties, u, Cancellation.NEVER)
              .minimize(1e-4)
              .orElseThrow();
      double[] d = Vectors.minus(found.point(), u);
      double change = Vectors.dot(d, Vectors.plus(slopes, 0.5, gram.multiply(d)));
      for (int c = 0; c < d.length; c++) {
        change += penalties[c].change(u[c], found.point()[c]);
      }
      assertThat(found.decrease()).isPositive().isCloseTo(-change, within(1e-5 * -change));
      u = found.point();
    }
    assertThat(u).containsExactly(least, within(1e-6));
  }
}
