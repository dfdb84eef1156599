package io.fejer.curvature;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.Samples;
import io.fejer.design.CodedMatrix;
import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GramSumTest {
  private final Random random = new Random(1);

  private Gram block(int columns) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      rows.add(
          new Row(
              new int[] {random.nextInt(5), 5 + random.nextInt(columns - 6), columns - 1},
              new double[] {1, random.nextGaussian(), -1e6}));
    }
    return Gram.of(SparseMatrix.of(rows, columns), Samples.uniform(random, rows.size(), 0, 1));
  }

  private static GramSum sum(Gram block, long most) {
    GramSum sum = new GramSum(block.size(), most);
    sum.add(block.rows(), block.weights());
    return sum.finish();
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 5000})
  void mergedSumsMultiplyAsTheirRowsDoInAnyUnits(int columns) {
    List<Gram> blocks = List.of(block(columns), block(columns));
    GramSum sum = sum(blocks.get(0), 10_000);
    sum.add(sum(blocks.get(1), 10_000));
    double[] v = Samples.normal(random, columns);
    v[columns - 1] /= 1e6;
    double[] expected = Gram.sum(blocks, columns).multiply(v);
    double[] found = sum.gram().multiply(v);
    assertThat(Arrays.copyOf(found, columns - 1))
        .containsExactly(Arrays.copyOf(expected, columns - 1), within(1e-8));
    assertThat(found[columns - 1]).isCloseTo(expected[columns - 1], within(1e-2));
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 2000})
  void codedRowsGiveTheSumOfTheirSparseForm(int levels) {
    Matrix coded = CodedMatrix.stack(List.of(Samples.table(random, 5000, levels)), 3 * levels + 3);
    Gram rows = Gram.of(coded, Samples.uniform(random, coded.rows(), 0, 1));
    double[] v = Samples.normal(random, coded.columns());

    assertThat(coded).isInstanceOf(CodedMatrix.class);
    assertThat(sum(rows, 100_000).gram().multiply(v))
        .containsExactly(Gram.of(coded.sparse(), rows.weights()).multiply(v), within(1e-6));
    assertThat(sum(rows, 100).isComplete()).isFalse();
  }

  @Test
  void itGivesUpBeyondItsCap() {
    GramSum sum = sum(block(5000), 1000);
    assertThat(sum.isComplete()).isTrue();
    sum.add(sum(block(5000), 1000));
    assertThat(sum.isComplete()).isFalse();
  }
}
