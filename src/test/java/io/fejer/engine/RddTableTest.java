package io.fejer.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.fejer.Sparks;
import io.fejer.model.BadInputException;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.MemoryTable;
import io.fejer.model.rows.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RddTableTest {
  private static JavaSparkContext spark;

  @BeforeAll
  static void start() {
    spark =
        new JavaSparkContext(
            Sparks.strictKryo(Sparks.conf()).set("spark.driver.maxResultSize", "2m"));
  }

  @AfterAll
  static void stop() {
    spark.close();
  }

  /** Row i holds i. */
  private static JavaRDD<Block> counting(int rows, int partitions) {
    return spark
        .sc()
        .range(0, rows, 1, partitions)
        .toJavaRDD()
        .map(i -> Block.ofRow(new double[] {((Long) i).doubleValue()}, 1));
  }

  private record Listing(int table) implements Pass<long[]> {
    @Override
    public long[] sweep(int partition, Iterable<Block> blocks) {
      LongStream.Builder positions = LongStream.builder();
      for (Block block : blocks) {
        if (block.table() == table) {
          assertThat(block.matrix().dot(0, new double[] {1})).isEqualTo((double) block.position());
          positions.add(block.position());
        }
      }
      return positions.build().toArray();
    }

    @Override
    public long[] merge(long[] earlier, long[] later) {
      return LongStream.concat(LongStream.of(earlier), LongStream.of(later)).toArray();
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2, 7})
  void rowsKeepTheRddsOrderBesideOtherTables(int partitions) {
    List<Table> tables =
        List.of(
            new RddTable("long", counting(50, 5), counts -> {}),
            MemoryTable.of("held", new double[][] {{0}, {1}}),
            new RddTable("short", counting(9, 3), counts -> {}));

    try (Engine engine = new SparkEngine(spark, tables, partitions)) {
      assertThat(engine.partitions()).isEqualTo(partitions == 0 ? 5 : partitions);
      assertThat(engine.run(new Listing(0))).hasSize(50).isSorted().doesNotHaveDuplicates();
      assertThat(engine.run(new Listing(1))).containsExactly(0L, 1L);
      assertThat(engine.run(new Listing(2))).hasSize(9).isSorted().doesNotHaveDuplicates();
      assertThat(engine.statistics().locate(0, 41).row()).isEqualTo(42);
      assertThat(engine.partials(new Listing(0)).get(1)).hasSize((int) engine.share(1, 0).rows());
      assertThat(engine.work().stream().mapToLong(PartitionWork::rows).sum()).isEqualTo(61);
      assertThat(engine.work()).allMatch(work -> work.sweeps() == 4 && work.seconds() > 0);
    }
  }

  /** Sums 80 kB of random numbers for each partition. Another order would round them otherwise. */
  private record Noise(long partialBytes) implements Pass<double[]> {
    @Override
    public double[] sweep(int partition, Iterable<Block> blocks) {
      return new Random(partition).doubles(10_000).toArray();
    }

    @Override
    public double[] merge(double[] earlier, double[] later) {
      Arrays.setAll(earlier, j -> earlier[j] + later[j]);
      return earlier;
    }
  }

  @ParameterizedTest
  @CsvSource({2 * MergeTree.FAN_IN + 3 + ", 0", "40, 100000000"})
  void manyOrLargePartialsAreMergedOnTheExecutorsToTheLocalEnginesBits(int partitions, long bytes) {
    List<Table> tables = List.of(MemoryTable.of("held", new double[][] {{0}, {1}}));

    try (Engine engine = new SparkEngine(spark, tables, partitions);
        Engine local = new LocalEngine(tables, partitions)) {
      assertThat(engine.run(new Noise(bytes))).isEqualTo(local.run(new Noise(bytes)));
      assertThat(engine.work()).hasSize(partitions).allMatch(work -> work.sweeps() == 1);
    }
  }

  @Test
  void theFirstBadRowAndAFailedCheckAreRefusals() {
    JavaRDD<Block> faulty =
        counting(20, 4)
            .map(
                block -> {
                  double value = block.matrix().dot(0, new double[] {1});
                  if (value >= 7) {
                    throw new BadInputException("bad " + value);
                  }
                  return block;
                });
    RddTable checked =
        new RddTable(
            "rows",
            counting(20, 4),
            counts -> {
              throw new BadInputException(counts.rows() + " are too few");
            });

    assertRefused(new RddTable("rows", faulty, counts -> {}), "bad 7.0");
    assertRefused(checked, "20 are too few");
    assertRefused(
        new RddTable("rows", spark.emptyRDD(), counts -> {}), "rows: the table has no rows");
    assertThatThrownBy(() -> new LocalEngine(List.of(checked), 2))
        .hasMessageContaining("need the Spark engine");
    assertThat(spark.getPersistentRDDs()).isEmpty();
  }

  private static void assertRefused(Table table, String message) {
    assertThatThrownBy(() -> new SparkEngine(spark, List.of(table), 3))
        .isInstanceOf(BadInputException.class)
        .hasMessage(message);
  }
}
