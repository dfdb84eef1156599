package io.fejer.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.fejer.model.rows.Split;
import io.fejer.model.rows.Table;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
  private static final long GIB = 1L << 30;

  private record Sized(long estimatedBytes) implements Table {
    @Override
    public String name() {
      return "sized";
    }

    @Override
    public List<List<Split>> divide(int partitions) {
      return Collections.nCopies(partitions, List.of());
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 64, 4", "10, 64, 12", "10, 8, 40", "100000, 64, 10000"})
  void partitionsComeInWavesAndAreSmallerWhereRowsMaySpill(long data, long memory, int expected) {
    Layout layout = new Layout(List.of(new Sized(data * GIB)), 0, 4, memory * GIB, GIB);

    assertThat(layout.shares()).hasSize(expected);
  }
}
