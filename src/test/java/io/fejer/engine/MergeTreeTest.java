package io.fejer.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MergeTreeTest {
  @Test
  void fewPartialsAreMergedFromLeftToRight() {
    MergeTree<String> tree = new MergeTree<>((a, b) -> "(" + a + " " + b + ")");
    IntStream.range(0, 4).mapToObj(String::valueOf).forEach(tree::add);

    assertThat(tree.root()).isEqualTo("(((0 1) 2) 3)");
  }

  /** Some values in order, and the most merges that any of them went through. */
  private record Merged(String values, int depth) {}

  @ParameterizedTest
  @CsvSource({"1, 0", "64, 63", "65, 64", "128, 64", "129, 65", "4096, 126", "4097, 127"})
  void manyAreMergedInRunsAndKeepTheirOrder(int count, int depth) {
    MergeTree<Merged> tree =
        new MergeTree<>((a, b) -> new Merged(a.values + b.values, Math.max(a.depth, b.depth) + 1));
    IntStream.range(0, count).forEach(n -> tree.add(new Merged(n + ",", 0)));

    assertThat(tree.root())
        .isEqualTo(
            new Merged(
                IntStream.range(0, count).mapToObj(n -> n + ",").collect(Collectors.joining()),
                depth));
  }
}
