package io.fejer;

import static org.apache.spark.ml.functions.array_to_vector;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Interrupts a call while Spark, in this JVM, reads rows that never come. */
public final class Interruption {
  /** Only a failing test waits this long. */
  private static final long PATIENCE_SECONDS = 60;

  private static final Semaphore STARTED = new Semaphore(0);
  private static final Semaphore KILLED = new Semaphore(0);

  private Interruption() {}

  /** Gives the call a table with the columns features and label. */
  public static void cancelsTheJobsOf(SparkSession spark, Consumer<Dataset<Row>> call)
      throws Exception {
    Dataset<Row> rows =
        spark
            .range(0, 1, 1, 1)
            .select(array_to_vector(array(lit(1.0))).as("features"), lit(1.0).as("label"))
            .filter((FilterFunction<Row>) Interruption::awaitKill);
    FutureTask<Boolean> leftInterrupted =
        new FutureTask<>(
            () -> {
              assertThat(catchThrowable(() -> call.accept(rows)))
                  .isInstanceOf(CancellationException.class);
              assertThat(spark.sparkContext().getJobTags().isEmpty()).isTrue();
              return Thread.interrupted();
            });
    Thread caller = new Thread(leftInterrupted);
    caller.start();
    assertThat(STARTED.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)).as("a task starts").isTrue();

    caller.interrupt();

    assertThat(leftInterrupted.get(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
    assertThat(KILLED.tryAcquire(PATIENCE_SECONDS, TimeUnit.SECONDS)).as("it is killed").isTrue();
    assertThat(Sparks.of(spark).getPersistentRDDs().values())
        .noneMatch(rdd -> "fejer rows".equals(rdd.name()));
  }

  private static boolean awaitKill(Row row) {
    STARTED.release();
    while (!TaskContext.get().isInterrupted()) {
      LockSupport.parkNanos(1_000_000);
    }
    KILLED.release();
    return false;
  }
}
