package io.fejer.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.Samples;
import io.fejer.linalg.Vectors;
import io.fejer.model.rows.BlockBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MatrixTest {
  static Stream<Arguments> shapes() {
    return Stream.of(1, 3, 4, 7, 64, 131)
        .flatMap(
            rows ->
                Stream.of(1, 2, 5, 10, 15, 16, 51)
                    .flatMap(
                        k ->
                            Stream.of(
                                Arguments.of(rows, k, 1.0, false),
                                Arguments.of(rows, k, 0.1, false),
                                Arguments.of(rows, k, 0.1, true))));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void everyKernelMatchesANaiveLoop(int rows, int k, double density, boolean binary) {
    Random random = new Random(31L * rows + k);
    double[][] a = Samples.normal(random, rows, k);
    BlockBuilder builder = new BlockBuilder(k, 0);
    for (double[] row : a) {
      Arrays.setAll(row, j -> random.nextDouble() < density ? binary ? 1 : row[j] : 0);
      builder.add(row, new double[0]);
    }
    Matrix matrix = builder.build().matrix();
    double[] x = Samples.normal(random, k);
    double[] scales = Samples.normal(random, rows);
    double[] products = new double[rows];
    double[] distances = new double[rows];
    double[] sum = x.clone();
    double[] naiveSum = x.clone();

    matrix.multiply(x, products);
    matrix.squaredDistances(x, distances);
    matrix.addRows(scales, sum);
    double[][] several = {Samples.normal(random, k), x, x, x};
    double[][] each = new double[4][rows];
    matrix.multiplyEach(several, each);

    for (int i = 0; i < rows; i++) {
      double product = 0;
      double distance = 0;
      double entry = 0;
      double largest = 0;
      double squares = 0;
      for (int j = 0; j < k; j++) {
        product += a[i][j] * x[j];
        distance += Math.pow(a[i][j] - x[j], 2);
        entry = Math.max(entry, Math.abs(a[i][j]));
        largest = Math.max(largest, Math.abs(a[i][j] * x[j]));
        squares += Math.pow(a[i][j] * x[j], 2);
        naiveSum[j] += scales[i] * a[i][j];
      }
      assertThat(new double[] {products[i], matrix.dot(i, x), matrix.row(i).dot(x)})
          .containsExactly(Vectors.filled(3, product), within(1e-12));
      assertThat(new double[] {distances[i], matrix.squaredDistance(i, x)})
          .containsExactly(Vectors.filled(2, distance), within(1e-12));
      assertThat(matrix.dot(i, x)).isEqualTo(products[i]);
      for (int v = 0; v < several.length; v++) {
        assertThat(each[v][i]).isEqualTo(matrix.dot(i, several[v]));
      }
      assertThat(matrix.squaredDistance(i, x)).isEqualTo(distances[i]);
      assertThat(matrix.productNorm(i, x)).isCloseTo(Math.sqrt(squares), within(1e-12));
      assertThat(matrix.largestEntry(i)).isEqualTo(entry);
      assertThat(matrix.largestProduct(i, x)).isEqualTo(largest);
      assertThat(matrix.row(i).toArray(k)).containsExactly(a[i]);
    }
    if (matrix instanceof DenseMatrix dense) {
      int[] found = new int[rows];
      double[] measured = new double[rows];
      int count = dense.findBeyond(x, -1, scales, 0.1, found, measured);
      int[] beyond = Arrays.copyOf(found, count);
      assertThat(beyond)
          .containsExactly(
              IntStream.range(0, rows).filter(i -> scales[i] - products[i] > 0.1).toArray());
      Arrays.stream(beyond).forEach(i -> assertThat(measured[i]).isEqualTo(products[i]));
    }
    if (matrix instanceof SparseMatrix sparse) {
      assertThat(sparse.isBinary()).isEqualTo(binary || sparse.entries() == 0);
    }
    int[] odd = Vectors.where(k, j -> j % 2 == 1);
    int[] even = Vectors.where(rows, i -> i % 2 == 0);
    Matrix stacked = Matrix.stack(List.of(matrix, matrix.sparse(), matrix.sparse().scaled(x)), k);
    double[] squares = new double[k];
    matrix.addSquares(scales, squares);
    for (int r = 0; r < even.length; r++) {
      assertThat(matrix.select(even, odd).row(r).toArray(odd.length))
          .isEqualTo(Vectors.gather(a[even[r]], odd));
      assertThat(matrix.select(even).row(r).toArray(k)).isEqualTo(a[even[r]]);
      assertThat(stacked.row(rows + r).toArray(k)).isEqualTo(a[r]);
      assertThat(stacked.row(2 * rows + r).toArray(k))
          .containsExactly(Vectors.times(a[r], x), within(0.0));
    }
    for (int j = 0; j < k; j++) {
      int column = j;
      double[] entries = Arrays.stream(a).mapToDouble(row -> row[column]).toArray();
      assertThat(matrix.transposed().row(j).toArray(rows)).isEqualTo(entries);
      assertThat(squares[j])
          .isCloseTo(Vectors.dot(scales, Vectors.times(entries, entries)), within(1e-12));
    }
    assertThat(sum).containsExactly(naiveSum, within(1e-12));
    if (rows * k > 100) {
      assertThat(matrix.isSparse()).isEqualTo(density < 1);
    }
  }
}
