package io.fejer.engine;

import io.fejer.model.rows.MemoryTable;
import io.fejer.model.rows.Table;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SerializableWritable;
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
 * scheduler starts one job for all the partitions that are free, and takes each result as it comes.
 *
 * <p>Only Spark methods whose signatures are the same under Scala 2.12 and 2.13 may be used.
 */
public final class SparkEngine extends Engine {
  /** Starting a task takes about as long as sweeping a tenth of this. */
  private static final long PARTITION_BYTES = 1L << 30;

  /** The most that a pass sends to the driver unmerged: a quarter of Spark's default limit. */
  private static final long DRIVER_BYTES = 256L << 20;

  private final JavaSparkContext spark;
  private final Broadcast<SerializableWritable<Envelope<Assignment[][]>>> shares;
  private final JavaRDD<SerializableWritable<Envelope<Piece>>> pieces;
  private final Walks walks;
  private final Layout.Placement placement;

  /**
   * Whether a task has left its result here. A local master alone does not show that, since its
   * tasks may have their own copies of these classes.
   */
  private volatile boolean runsTasksHere;

  private final String tag = "fejer-" + UUID.randomUUID();

  /** Each waits for one job: Spark's calls that do not block cost more, or take a Scala Seq. */
  private final ExecutorService waiters = Executors.newCachedThreadPool(Engine::daemon);

  /**
   * Loads the tables in a context that stays the caller's to stop.
   *
   * @param partitions the number of partitions, or 0 for one that suits the data
   */
  public SparkEngine(JavaSparkContext spark, List<Table> tables, int partitions) {
    this(spark, tables, partitions, new Loading());
  }

  /** Loads the tables, and keeps a count of how far it has come. */
  public SparkEngine(JavaSparkContext spark, List<Table> tables, int partitions, Loading loading) {
    this.spark = spark;
    Layout layout = layOut(spark, tables, partitions);
    loading.begin(layout.shares().size());
    // The splits are broadcast because Spark sends a partition's own elements with every task.
    shares =
        spark.broadcast(
            Envelope.seal(
                layout.shares().stream()
                    .map(share -> share.toArray(Assignment[]::new))
                    .toArray(Assignment[][]::new)));
    SameRows sameRows = new SameRows();
    pieces =
        PieceRdds.of(spark, tables, layout, shares)
            .mapPartitions(sameRows)
            .setName("fejer rows")
            .persist(StorageLevel.MEMORY_AND_DISK());
    walks = new Walks(pieces.rdd());
    try {
      List<Piece.Receipt> receipts = new ArrayList<>();
      runJob(
          walks,
          new Receipts(),
          (partition, found) -> {
            receipts.addAll(List.of(found));
            Stream.of(found).forEach(receipt -> loading.addRows(receipt.counts().rows()));
            loading.endPartition();
          });
      placement = layout.place(receipts);
      sameRows.expect(receipts, layout);
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  /** Left to choose, it keeps the partitions of the longest RDD, unless files call for more. */
  private static Layout layOut(JavaSparkContext spark, List<Table> tables, int partitions) {
    int count = partitions > 0 ? partitions : longestRdd(tables);
    boolean chooses =
        partitions == 0
            && (count == 0
                || !tables.stream()
                    .allMatch(t -> t instanceof RddTable || t instanceof MemoryTable));
    double bytes = Layout.bytes(tables);
    boolean waits = chooses && !tables.stream().allMatch(MemoryTable.class::isInstance);
    Capacity capacity = waits ? Capacity.awaited(spark, bytes) : Capacity.expected(spark, bytes);
    if (chooses) {
      count =
          Math.max(
              count,
              Layout.suitableCount(
                  bytes, capacity.cores(), capacity.cacheBytes(), PARTITION_BYTES));
    }
    return new Layout(tables, count, capacity.cores(), capacity.cacheBytes(), PARTITION_BYTES);
  }

  private static int longestRdd(List<Table> tables) {
    return tables.stream()
        .mapToInt(table -> table instanceof RddTable rdd ? rdd.blocks().getNumPartitions() : 0)
        .max()
        .orElse(0);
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
    InOrder<Swept<P>> results = new InOrder<>(consumer);
    try (Handover handover = pass.isBulky() ? Handover.open() : Handover.CLOSED) {
      runJob(
          walks,
          new Sweep<>(
              (runsTasksHere ? handover : Handover.CLOSED).lend(pass), placement.bases(), handover),
          (partition, parcel) -> {
            runsTasksHere |= spark.isLocal() && parcel.result() == null;
            results.accept(partition, handover.take(parcel));
          });
    }
  }

  /** Many or large partials would swamp the driver, so the executors merge them. */
  @Override
  <P extends Serializable> Swept<P> sweepAndMerge(Pass<P> pass) {
    if (partitions() == 1
        || (partitions() <= MergeTree.FAN_IN
            && partitions() * pass.partialBytes() <= DRIVER_BYTES)) {
      return super.sweepAndMerge(pass);
    }
    RDD<Swept<P>> root = MergeStages.root(walks, pass, placement.bases());
    try {
      return only(root, new Fetch<>());
    } finally {
      if (!spark.sc().isStopped()) {
        root.cleanShuffleDependencies(false);
      }
    }
  }

  @Override
  <P extends Serializable> List<CompletableFuture<Swept<P>>> sweepSome(
      int[] partitions, Pass<P> pass) {
    RDD<Walks.Walk> some =
        partitions.length == partitions()
            ? walks
            : PartitionPruningRDD.create(walks, new Among(partitions));
    List<CompletableFuture<Swept<P>>> sweeps =
        Stream.generate(CompletableFuture<Swept<P>>::new).limit(partitions.length).toList();
    waiters.execute(
        () -> {
          try {
            spark.sc().addJobTag(tag);
            runJob(
                some,
                new Sweep<>(Handover.CLOSED.lend(pass), placement.bases(), Handover.CLOSED),
                (place, parcel) -> sweeps.get(place).complete(Handover.CLOSED.take(parcel)));
          } catch (RuntimeException | Error e) {
            sweeps.forEach(sweep -> sweep.completeExceptionally(e));
          }
        });
    return sweeps;
  }

  /** The result of a job on an RDD of one partition. */
  private <T, P extends Serializable> P only(RDD<T> rdd, Task<T, P> task) {
    List<P> result = new ArrayList<>(1);
    runJob(rdd, task, (partition, value) -> result.add(value));
    return result.get(0);
  }

  /** Hands on each partition's result as it arrives, one at a time. */
  private <T, P extends Serializable> void runJob(
      RDD<T> rdd, Task<T, P> task, BiConsumer<Integer, P> consumer) {
    ClassTag<SerializableWritable<Envelope<P>>> type =
        ClassTag$.MODULE$.apply(SerializableWritable.class);
    try {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      Supplier<BoxedUnit> job =
          () -> {
            spark.sc().runJob(rdd, task, new Arrivals<>(consumer), type);
            return BoxedUnit.UNIT;
          };
      JobScope.call(spark.sc(), () -> JobScope.described(spark.sc(), activity(), job));
    } catch (Exception e) {
      throw explain(e);
    }
  }

  @Override
  public void close() {
    waiters.shutdownNow();
    if (!spark.sc().isStopped()) {
      // An interrupted caller waits for no task to let go of its rows, and Spark's calls need the
      // flag clear.
      boolean interrupted = Thread.interrupted();
      try {
        spark.sc().cancelJobsWithTag(tag);
        pieces.unpersist(!interrupted);
        shares.destroy();
      } finally {
        if (interrupted) {
          Thread.currentThread().interrupt();
        }
      }
    }
  }

  /** A named class: Spark's closure cleaner would read the bytecode of a lambda for every job. */
  private abstract static class Task<T, P extends Serializable>
      extends AbstractFunction2<
          TaskContext, scala.collection.Iterator<T>, SerializableWritable<Envelope<P>>>
      implements Serializable {
    abstract P run(T element);

    @Override
    public SerializableWritable<Envelope<P>> apply(
        TaskContext context, scala.collection.Iterator<T> only) {
      return Envelope.seal(run(only.next()));
    }
  }

  /** Picks some partitions, given in order, for a pruned RDD. */
  private static final class Among extends AbstractFunction1<Object, Object>
      implements Serializable {
    private final int[] partitions;

    Among(int[] partitions) {
      this.partitions = partitions;
    }

    @Override
    public Object apply(Object partition) {
      return Arrays.binarySearch(partitions, (Integer) partition) >= 0;
    }
  }

  private static final class Receipts extends Task<Walks.Walk, Piece.Receipt[]> {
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

  private static final class Sweep<P extends Serializable>
      extends Task<Walks.Walk, Handover.Parcel<Swept<P>>> {
    private final Handover.Parcel<Pass<P>> pass;
    private final long[] bases;
    private final Handover handover;

    Sweep(Handover.Parcel<Pass<P>> pass, long[] bases, Handover handover) {
      this.pass = pass;
      this.bases = bases;
      this.handover = handover;
    }

    @Override
    Handover.Parcel<Swept<P>> run(Walks.Walk walk) {
      return handover.give(walk.partition(), walk.sweep(handover.take(pass), bases));
    }
  }

  private static final class Fetch<P extends Serializable> extends Task<P, P> {
    @Override
    P run(P element) {
      return element;
    }
  }

  private static final class Arrivals<P extends Serializable>
      extends AbstractFunction2<Object, SerializableWritable<Envelope<P>>, BoxedUnit> {
    private final BiConsumer<Integer, P> consumer;

    Arrivals(BiConsumer<Integer, P> consumer) {
      this.consumer = consumer;
    }

    @Override
    public synchronized BoxedUnit apply(
        Object partition, SerializableWritable<Envelope<P>> result) {
      consumer.accept((Integer) partition, Envelope.open(result));
      return BoxedUnit.UNIT;
    }
  }

  /** Passes results on in partition order, holding only those that came early. */
  private static final class InOrder<P> implements BiConsumer<Integer, P> {
    private final Consumer<P> consumer;
    private final Map<Integer, P> early = new HashMap<>();
    private int due;

    InOrder(Consumer<P> consumer) {
      this.consumer = consumer;
    }

    @Override
    public void accept(Integer partition, P result) {
      early.put(partition, result);
      for (P next = early.remove(due); next != null; next = early.remove(++due)) {
        consumer.accept(next);
      }
    }
  }
}
