package io.fejer.engine;

import io.fejer.model.rows.Block;
import io.fejer.model.rows.Split;
import io.fejer.model.rows.Table;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.SerializableWritable;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.api.java.function.FlatMapFunction2;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.api.java.function.PairFlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Describes the RDD whose partitions hold the pieces that a layout gives them. */
final class PieceRdds {
  private PieceRdds() {}

  static JavaRDD<SerializableWritable<Envelope<Piece>>> of(
      JavaSparkContext spark,
      List<Table> tables,
      Layout layout,
      Broadcast<SerializableWritable<Envelope<Assignment[][]>>> shares) {
    int count = layout.shares().size();
    JavaRDD<SerializableWritable<Envelope<Piece>>> all =
        spark
            .parallelize(IntStream.range(0, count).boxed().toList(), count)
            .flatMap(new Load(shares));
    for (int t = 0; t < tables.size(); t++) {
      if (tables.get(t) instanceof RddTable table && table.blocks().getNumPartitions() > 0) {
        JavaRDD<SerializableWritable<Envelope<Piece>>> adopted =
            table
                .blocks()
                .mapPartitionsWithIndex(new Adopt(table.name(), t, layout.firstSplit(t)), false);
        all = all.zipPartitions(regroup(adopted, layout.firstSplit(t), count), new Append());
      }
    }
    return all;
  }

  /** Spark's coalesce would save the shuffle, but it groups by locality and so loses the order. */
  private static JavaRDD<SerializableWritable<Envelope<Piece>>> regroup(
      JavaRDD<SerializableWritable<Envelope<Piece>>> pieces, int firstSplit, int count) {
    int sources = pieces.getNumPartitions();
    return sources == count
        ? pieces
        : pieces
            .mapPartitionsToPair(new Rank(firstSplit))
            .repartitionAndSortWithinPartitions(
                new Routing(count, rank -> RddTable.holder(rank >>> 32, sources, count)))
            .values();
  }

  static <A, B> Iterator<B> map(Iterator<A> from, Function<A, B> change) {
    return new Producer<>() {
      @Override
      protected @Nullable B produce() {
        return from.hasNext() ? change.apply(from.next()) : null;
      }
    };
  }

  private record Load(Broadcast<SerializableWritable<Envelope<Assignment[][]>>> shares)
      implements FlatMapFunction<Integer, SerializableWritable<Envelope<Piece>>> {
    @Override
    public Iterator<SerializableWritable<Envelope<Piece>>> call(Integer partition) {
      List<Assignment> share =
          Arrays.stream(Envelope.open(shares.value())[partition])
              .filter(assignment -> !(assignment.split() instanceof RddTable.Elsewhere))
              .toList();
      return map(Killable.of(new Loader(share)), Envelope::seal);
    }
  }

  private record Adopt(String name, int table, int firstSplit)
      implements Function2<
          Integer, Iterator<Block>, Iterator<SerializableWritable<Envelope<Piece>>>> {
    @Override
    public Iterator<SerializableWritable<Envelope<Piece>>> call(
        Integer source, Iterator<Block> blocks) {
      Assignment only =
          new Assignment(firstSplit + source, table, new Arriving(name, blocks), true);
      return map(new Loader(List.of(only)), Envelope::seal);
    }
  }

  private record Arriving(String source, Iterator<Block> blocks) implements Split {
    @Override
    public Reader open(boolean retained) {
      return () -> blocks.hasNext() ? blocks.next() : null;
    }
  }

  /** Keys a piece by its source partition, in the high half, and then by its turn. */
  private record Rank(int firstSplit)
      implements PairFlatMapFunction<
          Iterator<SerializableWritable<Envelope<Piece>>>,
          Long,
          SerializableWritable<Envelope<Piece>>> {
    @Override
    public Iterator<Tuple2<Long, SerializableWritable<Envelope<Piece>>>> call(
        Iterator<SerializableWritable<Envelope<Piece>>> pieces) {
      long[] turn = {0};
      return map(
          pieces,
          piece ->
              new Tuple2<>(
                  ((long) (Envelope.open(piece).split() - firstSplit) << 32) + turn[0]++, piece));
    }
  }

  private record Append()
      implements FlatMapFunction2<
          Iterator<SerializableWritable<Envelope<Piece>>>,
          Iterator<SerializableWritable<Envelope<Piece>>>,
          SerializableWritable<Envelope<Piece>>> {
    @Override
    public Iterator<SerializableWritable<Envelope<Piece>>> call(
        Iterator<SerializableWritable<Envelope<Piece>>> first,
        Iterator<SerializableWritable<Envelope<Piece>>> second) {
      return new Producer<>() {
        @Override
        protected @Nullable SerializableWritable<Envelope<Piece>> produce() {
          return first.hasNext() ? first.next() : second.hasNext() ? second.next() : null;
        }
      };
    }
  }
}
