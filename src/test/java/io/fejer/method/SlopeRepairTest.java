package io.fejer.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.Problems;
import io.fejer.Samples;
import io.fejer.curvature.DesignMatrix;
import io.fejer.design.ColumnSums;
import io.fejer.design.Matrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Rounding;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.model.term.SquaredNorm;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SlopeRepairTest {
  private static final int K = 20;

  private final Random random = new Random(1);
  private final double[][] rows = Samples.normal(random, K, K);

  /** Repairs y, where costs balance the right multipliers exactly. */
  private double repair(
      double[] right, double[] y, double mobility, double ridge, double affordable) {
    Matrix matrix = Matrix.of(Arrays.stream(rows).map(Row::dense).toList(), K);
    ColumnSums costs = new ColumnSums(K);
    costs.add(matrix, Vectors.scaled(-1, right));
    DriverTerms h =
        new DriverTerms(
            new Problems(K).term(new SquaredNorm(Vectors.filled(K, ridge), new double[K])).build());
    return new SlopeRepair(
            matrix,
            DesignMatrix.of(matrix),
            Vectors.all(K),
            Vectors.filled(K, 0),
            Vectors.filled(K, 3),
            Vectors.filled(K, mobility),
            costs,
            j -> true,
            affordable)
        .cancel(y, new double[K], h, Cancellation.NEVER);
  }

  @Test
  void columnsThatNearlyRepeatCancelToRounding() {
    for (double[] row : rows) {
      for (int j = 1; j < K; j += 2) {
        row[j] = row[j - 1] + 1e-7 * row[j];
      }
    }
    double[] right = Samples.uniform(random, K, 1, 2);
    double[] y = Vectors.plus(right, 1e-3, Samples.normal(random, K));
    assertThat(repair(right, y, 1, 0, 0)).isLessThan(Rounding.FEW);
    assertThat(y).containsExactly(right, within(1e-5));
  }

  /** The one slope that is left is 1e-3, which costs 1e-6 / 4. */
  @Test
  void oneRidgeMayTakeWhatTheOthersLeaveOfTheAllowance() {
    Arrays.setAll(rows, i -> Row.single(i, 1).toArray(K));
    double[] right = Vectors.filled(K, 1);
    double[] y = right.clone();
    y[0] += 1e-3;
    assertThat(repair(right, y, 0, 1, 0.3e-6)).isZero();
    assertThat(repair(right, y, 0, 1, 0.2e-6)).isCloseTo(1e-3 / 2.001, within(1e-9));
  }
}
