package io.fejer.method.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.Samples;
import io.fejer.curvature.Gram;
import io.fejer.curvature.NormalSolver;
import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.model.term.Penalty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ActiveSetSolverTest {
  private static final int TEXTS = 9000;
  private static final Penalty BOX = new Penalty(0, 1, 0, 0, 0);

  private final Random random = new Random(1);

  /** The dual Hessian of texts: 100 common words of many frequencies, and many rare ones. */
  private Gram texts() {
    List<Row> words = new ArrayList<>();
    for (int w = 0; w < 100 + 4 * TEXTS; w++) {
      int[] in = random.ints(w < 100 ? 300 + 40 * w : 3, 0, TEXTS).distinct().sorted().toArray();
      words.add(new Row(in, Samples.uniform(random, in.length, 1, w < 100 ? 30 : 2)));
    }
    return Gram.of(SparseMatrix.of(words, TEXTS), Vectors.filled(words.size(), 1))
        .plus(Vectors.filled(TEXTS, 10));
  }

  @Test
  void longRowsCostConjugateGradientsNoSteps() {
    Gram gram = texts();
    double[] x = Samples.normal(random, TEXTS);
    double[] found =
        new NormalSolver(gram, 0, Cancellation.NEVER).solve(gram.multiply(x), 1e-9, 40);
    assertThat(found).containsExactly(x, within(1e-4));
  }

  @Test
  void aPlantedMinimumInABoxIsFoundWithoutAFactor() {
    Gram gram = texts();
    double[] least = new double[TEXTS];
    Arrays.setAll(least, j -> Math.max(0, Math.min(1, 2 * random.nextDouble() - 0.5)));
    double[] gradient = Vectors.scaled(-1, gram.multiply(least));
    for (int j = 0; j < TEXTS; j++) {
      gradient[j] += BOX.isCorner(least[j]) ? (0.5 - least[j]) * random.nextDouble() : 0;
    }
    Penalty[] box = new Penalty[TEXTS];
    Arrays.fill(box, BOX);
    double[] found =
        new ActiveSetSolver(gram, gradient, box, new double[TEXTS], Cancellation.NEVER)
            .minimize(1e-11);
    assertThat(found).containsExactly(least, within(1e-6));
  }

  /** The step keeps a stiff sum, which the bound of its first variable would change by 0.4. */
  @Test
  void aLeapMendsWhatItsBoundsCutOff() {
    int n = 10;
    Gram gram =
        Gram.of(Matrix.of(List.of(Row.dense(Vectors.filled(n, 1))), n), new double[] {100})
            .plus(Vectors.filled(n, 1));
    double[] step = Vectors.filled(n, -0.1);
    step[0] = 0.9;
    Penalty[] box = new Penalty[n];
    Arrays.fill(box, BOX);
    double[] least = Vectors.filled(n, 0.4 + 40.0 / 901);
    least[0] = 1;
    double[] found =
        new Leap(gram, box, Vectors.filled(n, 0.5), gram.multiply(step))
            .along(step, 25, Cancellation.NEVER)
            .orElseThrow();
    assertThat(found).containsExactly(least, within(1e-6));
  }
}
