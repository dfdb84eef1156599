package io.fejer.curvature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.Samples;
import io.fejer.design.CodedMatrix;
import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Row;
import io.fejer.linalg.Slice;
import io.fejer.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactorizationsTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @CsvSource({"5, 3, 1", "700, 41, 1", "3000, 60, 1e-10"})
  void aGramFactorSolvesLeastSquaresAndDropsADependentColumn(int count, int k, double weakness) {

    double[] planted = Arrays.copyOf(Samples.normal(random, k), k + 1);
    double[][] a = Samples.normal(random, count, k + 1);
    for (double[] row : a) {
      row[1] = row[0] + weakness * row[1];
      row[k] = 1e6 * (row[0] - row[2]);
    }
    Gram rows =
        Gram.of(
            Matrix.of(Arrays.stream(a).map(Row::dense).toList(), k + 1),
            Samples.uniform(random, count, 0.5, 1.5));
    GramFactor factor = GramFactor.of(List.of(rows), k + 1, Cancellation.NEVER);
    double[] weak = new double[k + 1];
    weak[0] = -1 / weakness;
    weak[1] = 1 / weakness;

    assertThat(IntStream.rangeClosed(0, k).filter(j -> factor.dependent()[j])).containsExactly(k);
    for (double[] x : List.of(planted, weak)) {
      double[] found = factor.solve(rows.multiply(x));
      for (double[] row : a) {
        assertThat(Vectors.dot(row, found))
            .isCloseTo(Vectors.dot(row, x), within(1e-13 / weakness * 10));
      }
    }
  }

  private Gram ofTable(int rows, int levels, boolean isCoded) {
    SparseMatrix table = Samples.table(random, rows, levels);
    return Gram.of(
            isCoded ? CodedMatrix.stack(List.of(table), table.columns()) : table,
            Samples.uniform(random, rows, 0.5, 1.5))
        .plus(Vectors.filled(table.columns(), 0.1));
  }

  @ParameterizedTest
  @CsvSource({"true", "false"})
  void theLevelsOfOneCategoryGoFirstAndTheFactorSolvesTheWhole(boolean isCoded) {
    Gram gram = ofTable(3000, 40, isCoded);
    Slice levels = gram.design().sparsity().levels();
    double[] x = Samples.normal(random, gram.size());

    assertThat(levels.length()).isBetween(40, 41);
    assertThat(new BorderedFactor(gram, levels, Cancellation.NEVER).solve(gram.multiply(x)))
        .containsExactly(x, within(1e-6));
    assertThat(GramFactor.regularized(gram, Cancellation.NEVER).solve(gram.multiply(x)))
        .containsExactly(x, within(1e-6));
  }

  @Test
  void longColumnsArePreconditionedFarBetterThanByTheDiagonal() {
    Gram gram = ofTable(400_000, 300, true);
    double[] diagonal = gram.diagonal();
    // The number's mean is 3, so the rows feel little of this direction.
    double[] weak = new Row(new int[] {600, 902}, new double[] {1, -3}).toArray(gram.size());
    double[] image = gram.multiply(weak);
    double[] solved = LongColumns.factor(gram, diagonal, Cancellation.NEVER).apply(image);

    assertThat(image[600] / diagonal[600]).isLessThan(0.15);
    assertThat(solved[600]).isCloseTo(1, within(0.1));
    assertThat(LongColumns.factor(ofTable(1000, 300, true), diagonal, Cancellation.NEVER)).isNull();
  }
}
