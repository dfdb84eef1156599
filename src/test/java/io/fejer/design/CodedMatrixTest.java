package io.fejer.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.Samples;
import io.fejer.linalg.Row;
import io.fejer.linalg.Slice;
import io.fejer.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CodedMatrixTest {
  private final Random random = new Random(1);
  private final SparseMatrix sparse = Samples.table(random, 1301, 50);
  private final int k = sparse.columns();
  private final Matrix coded = CodedMatrix.stack(List.of(sparse), k);
  private final double[] x = Samples.normal(random, k);
  private final double[] scales = Samples.normal(random, sparse.rows());

  private static void assertSameRows(Matrix found, Matrix expected) {
    assertThat(found.rows()).isEqualTo(expected.rows());
    assertThat(found.columns()).isEqualTo(expected.columns());
    assertThat(IntStream.range(0, found.rows()))
        .allMatch(i -> found.row(i).hasSameContent(expected.row(i)));
  }

  private void assertSameResult(int length, double error, BiConsumer<Matrix, double[]> kernel) {
    double[] found = Vectors.filled(length, 1);
    double[] expected = found.clone();
    kernel.accept(coded, found);
    kernel.accept(sparse, expected);
    assertThat(found).containsExactly(expected, within(error));
  }

  @Test
  void aTableHasAFieldForEachOfItsColumns() {
    assertThat(Arrays.stream(((CodedMatrix) coded).fields()).map(Field::column))
        .containsExactly(Field.NONE, Field.NONE, 100, Field.NONE, 151, 152);
    assertThat(coded.entries()).isEqualTo(sparse.entries());
    assertSameRows(coded, sparse);
    assertSameRows(coded.sparse(), sparse);
  }

  @Test
  void productsHaveTheBitsOfSparseRows() {
    int m = sparse.rows();
    assertSameResult(m, 0, (rows, out) -> rows.multiply(x, out));
    assertSameResult(m, 0, (rows, out) -> rows.multiply(x, 7, 1100, out));
    assertSameResult(m, 0, (rows, out) -> rows.magnitudes(x, out));
    assertSameResult(m, 0, (rows, out) -> Arrays.setAll(out, i -> rows.dot(i, x)));
    assertSameResult(m, 0, (rows, out) -> Arrays.setAll(out, i -> rows.largestProduct(i, x)));
    assertSameResult(m, 0, (rows, out) -> Arrays.setAll(out, i -> rows.productNorm(i, x)));
    assertThat(coded.productNorms(x)).containsExactly(sparse.productNorms(x));
  }

  @Test
  void sumsOfRowsAreThoseOfSparseRows() {
    assertSameResult(k, 1e-10, (rows, sum) -> rows.addRows(scales, sum));
    assertSameResult(k, 1e-10, (rows, sum) -> rows.addSquares(scales, sum));
    assertSameResult(k, 1e-10, (rows, sum) -> rows.addMagnitudes(scales, sum));
    assertSameResult(k, 1e-10, (rows, sum) -> rows.addGramProduct(scales, x, 7, 1100, sum));
    assertSameResult(
        k,
        0,
        (rows, sum) -> {
          ColumnSums sums = new ColumnSums(k);
          sums.addRows(rows, scales);
          Arrays.setAll(sum, sums::sum);
        });
  }

  @Test
  void selectingAndEmbeddingKeepTheRows() {
    int[] even = Vectors.where(sparse.rows(), i -> i % 2 == 0);
    assertSameRows(coded.select(even), sparse.select(even));
    for (int dropped : new int[] {2, 10}) {
      int[] columns = Vectors.where(k, j -> j % dropped != 0);
      assertSameRows(coded.select(even, columns), sparse.select(even, columns));
    }
    for (Slice subtracted : Arrays.asList(null, new Slice(0, k, 2 * k + 1))) {
      Embedding embedding = new Embedding(new Slice(k, k, 2 * k + 1), subtracted, 2 * k);
      assertSameRows(embedding.of(coded), embedding.of(sparse));
    }
  }

  @Test
  void theFieldsOfAStackFollowFromItsRowsAlone() {
    // A single row has every one of its columns in full.
    for (int cut : new int[] {1, 600}) {
      List<Matrix> parts =
          List.of(
              CodedMatrix.stack(List.of(sparse.select(Vectors.all(cut))), k),
              CodedMatrix.stack(
                  List.of(sparse.select(Vectors.where(sparse.rows(), i -> i >= cut))), k));
      assertThat(CodedMatrix.stack(parts, k)).usingRecursiveComparison().isEqualTo(coded);
    }
  }

  @Test
  void rowsThatWouldLeaveTheirFieldsEmptyStaySparse() {
    List<Row> ragged =
        IntStream.range(0, 20)
            .mapToObj(
                i ->
                    new Row(
                        IntStream.range(i, i == 0 ? 30 : i + 1).toArray(),
                        Vectors.filled(i == 0 ? 30 : 1, 1)))
            .toList();
    List<Row> scattered = IntStream.range(0, 20).mapToObj(i -> Row.single(i, 2)).toList();
    for (List<Row> rows : List.of(ragged, scattered)) {
      assertThat(CodedMatrix.stack(List.of(SparseMatrix.of(rows, k)), k))
          .isInstanceOf(SparseMatrix.class);
    }
  }
}
