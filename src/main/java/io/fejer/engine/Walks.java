package io.fejer.engine;

import io.fejer.model.rows.Block;
import java.io.Serializable;
import org.apache.spark.Partition;
import org.apache.spark.SerializableWritable;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.collection.Iterator;
import scala.collection.Iterator$;
import scala.reflect.ClassTag$;

/**
 * Gives a task its partition as one element that can be walked any number of times. Each walk asks
 * Spark's cache anew, so a partition that has spilled is never held in memory.
 */
final class Walks extends RDD<Walks.Walk> {
  record Walk(int partition, Iterable<Piece> pieces) {
    <P extends Serializable> Swept<P> sweep(Pass<P> pass, long[] bases) {
      Iterable<Block> blocks = Blocks.of(pieces, bases);
      return Swept.by(pass, partition, () -> Killable.of(blocks.iterator()));
    }
  }

  private final RDD<SerializableWritable<Envelope<Piece>>> cached;

  Walks(RDD<SerializableWritable<Envelope<Piece>>> cached) {
    super(cached, ClassTag$.MODULE$.apply(Walk.class));
    this.cached = cached;
  }

  @Override
  public Partition[] getPartitions() {
    return cached.partitions();
  }

  @Override
  public Iterator<Walk> compute(Partition partition, TaskContext context) {
    return Iterator$.MODULE$.single(
        new Walk(partition.index(), () -> open(cached.iterator(partition, context))));
  }

  private static Producer<Piece> open(Iterator<SerializableWritable<Envelope<Piece>>> held) {
    return new Producer<>() {
      @Override
      protected @Nullable Piece produce() {
        return held.hasNext() ? Envelope.open(held.next()) : null;
      }
    };
  }
}
