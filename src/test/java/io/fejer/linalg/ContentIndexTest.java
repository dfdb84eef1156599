package io.fejer.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import io.fejer.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContentIndexTest {
  @Test
  void itemsWithOneHashAreEqualOnlyIfTheirContentsAre() {
    ContentIndex index = new ContentIndex(0);
    List<Integer> numbers =
        IntStream.range(0, 60)
            .mapToObj(i -> index.numberOf(7, earlier -> earlier == i % 30))
            .toList();
    assertThat(numbers).isEqualTo(IntStream.range(0, 60).mapToObj(i -> i % 30).toList());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1, 1000})
  void hashesSpreadAlikeInAnyUnits(double unit) {
    Stream<Long> lowBits =
        Arrays.stream(Samples.uniform(new Random(1), 1000, 3, 0, unit))
            .map(a -> Row.dense(a).contentHash() & 0xffff);
    assertThat(lowBits.distinct()).hasSizeGreaterThan(970);
  }

  @Test
  void aRowsContentDoesNotDependOnHowItIsStored() {
    Row dense = Row.dense(new double[] {-0.0, 2, 0, 0});
    assertThat(dense.hasSameContent(Row.single(1, 2))).isTrue();
    assertThat(dense.contentHash()).isEqualTo(Row.single(1, 2).contentHash());
    assertThat(
            List.of(Row.single(1, Math.nextUp(2.0)), Row.single(2, 2), Row.single(1, 2).with(5, 1)))
        .noneMatch(dense::hasSameContent);
  }
}
