package io.fejer.engine;

import io.fejer.model.rows.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.PartitionPruningRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * Holds the rows in one cached RDD that spills to disk. Each pass is one job on that same RDD, so
 * no lineage grows, and the pass travels in the task, so there is no broadcast to release. A
 * scheduler makes each partition a job of its own.
 *
 * <p>Only Spark methods whose signatures are the same under Scala 2.12 and 2.13 may be used.
 */
public final class SparkEngine extends Engine {
  /** Starting a task takes about as long as sweeping a tenth of this. */
  private static final long PARTITION_BYTES = 1L << 30;

  private final JavaSparkContext spark;
  private final Broadcast<Envelope<Assignment[][]>> shares;
  private final JavaRDD<Envelope<Piece>> pieces;
  private final Walks walks;
  private final Layout.Placement placement;
  private final Map<Integer, RDD<Walks.Walk>> singles = new HashMap<>();
  private final String tag = "fejer-" + UUID.randomUUID();

  /** Each waits for one job: Spark's calls that do not block cost more, or take a Scala Seq. */
  private final ExecutorService waiters = Executors.newCachedThreadPool(Engine::daemon);

  /**
   * Loads the tables in a context that stays the caller's to stop.
   *
   * @param partitions the number of partitions, or 0 for one that suits the data
   */
  public SparkEngine(JavaSparkContext spark, List<Table> tables, int partitions) {
    this.spark = spark;
    int asked = partitions > 0 ? partitions : longestRdd(tables);
    Layout layout =
        new Layout(tables, asked, spark.defaultParallelism(), cacheBytes(spark), PARTITION_BYTES);
    // The splits are broadcast because Spark sends a partition's own elements with every task.
    shares =
        spark.broadcast(
            new Envelope<>(
                layout.shares().stream()
                    .map(share -> share.toArray(Assignment[]::new))
                    .toArray(Assignment[][]::new)));
    pieces =
        PieceRdds.of(spark, tables, layout, shares)
            .setName("fejer rows")
            .persist(StorageLevel.MEMORY_AND_DISK());
    walks = new Walks(pieces.rdd());
    try {
      List<Piece.Receipt> receipts = new ArrayList<>();
      runJob(walks, new Receipts(), found -> receipts.addAll(List.of(found)));
      placement = layout.place(receipts);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  private static int longestRdd(List<Table> tables) {
    return tables.stream()
        .mapToInt(table -> table instanceof RddTable rdd ? rdd.blocks().getNumPartitions() : 0)
        .max()
        .orElse(0);
  }

  /** Most of the storage memory that the executors have free. */
  private static long cacheBytes(JavaSparkContext spark) {
    long free = 0;
    var statuses = spark.sc().getExecutorMemoryStatus().valuesIterator();
    while (statuses.hasNext()) {
      free += (Long) statuses.next()._2();
    }
    return (long) (0.7 * free);
  }

  @Override
  public String name() {
    return "spark";
  }

  @Override
  Layout.Placement placement() {
    return placement;
  }

  @Override
  <P extends Serializable> void sweepAll(Pass<P> pass, Consumer<Swept<P>> consumer) {
    runJob(walks, new Sweep<>(pass, placement.bases()), consumer);
  }

  @Override
  <P extends Serializable> CompletableFuture<Swept<P>> sweepOne(int partition, Pass<P> pass) {
    RDD<Walks.Walk> single =
        singles.computeIfAbsent(partition, p -> PartitionPruningRDD.create(walks, new Only(p)));
    return CompletableFuture.supplyAsync(
        () -> {
          spark.sc().addJobTag(tag);
          List<Swept<P>> result = new ArrayList<>(1);
          runJob(single, new Sweep<>(pass, placement.bases()), result::add);
          return result.get(0);
        },
        waiters);
  }

  private <P extends Serializable> void runJob(
      RDD<Walks.Walk> rdd, Task<P> task, Consumer<P> consumer) {
    ClassTag<Envelope<P>> type = ClassTag$.MODULE$.apply(Envelope.class);
    try {
      spark.sc().runJob(rdd, task, new InOrder<>(consumer), type);
    } catch (Exception e) {
      throw explain(e);
    }
  }

  @Override
  public void close() {
    waiters.shutdownNow();
    if (!spark.sc().isStopped()) {
      spark.sc().cancelJobsWithTag(tag);
      pieces.unpersist(true);
      shares.destroy();
    }
  }

  private static final class Only extends AbstractFunction1<Object, Object>
      implements Serializable {
    private final int partition;

    Only(int partition) {
      this.partition = partition;
    }

    @Override
    public Object apply(Object candidate) {
      return candidate.equals(partition);
    }
  }

  /** A named class: Spark's closure cleaner would read the bytecode of a lambda for every job. */
  private abstract static class Task<P extends Serializable>
      extends AbstractFunction2<TaskContext, scala.collection.Iterator<Walks.Walk>, Envelope<P>>
      implements Serializable {
    abstract P run(Walks.Walk walk);

    @Override
    public Envelope<P> apply(TaskContext context, scala.collection.Iterator<Walks.Walk> only) {
      return new Envelope<>(run(only.next()));
    }
  }

  private static final class Receipts extends Task<Piece.Receipt[]> {
    @Override
    Piece.Receipt[] run(Walks.Walk walk) {
      List<Piece.Receipt> receipts = new ArrayList<>();
      for (Piece piece : walk.pieces()) {
        if (piece instanceof Piece.Receipt receipt) {
          receipts.add(receipt);
        }
      }
      return receipts.toArray(Piece.Receipt[]::new);
    }
  }

  private static final class Sweep<P extends Serializable> extends Task<Swept<P>> {
    private final Pass<P> pass;
    private final long[] bases;

    Sweep(Pass<P> pass, long[] bases) {
      this.pass = pass;
      this.bases = bases;
    }

    @Override
    Swept<P> run(Walks.Walk walk) {
      return Swept.by(pass, walk.partition(), Blocks.of(walk.pieces(), bases));
    }
  }

  /** Passes results on in partition order, holding only those that came early. */
  private static final class InOrder<P extends Serializable>
      extends AbstractFunction2<Object, Envelope<P>, BoxedUnit> {
    private final Consumer<P> consumer;
    private final Map<Object, P> early = new HashMap<>();
    private int due;

    InOrder(Consumer<P> consumer) {
      this.consumer = consumer;
    }

    @Override
    public synchronized BoxedUnit apply(Object partition, Envelope<P> result) {
      early.put(partition, result.content());
      for (P next = early.remove(due); next != null; next = early.remove(++due)) {
        consumer.accept(next);
      }
      return BoxedUnit.UNIT;
    }
  }
}
