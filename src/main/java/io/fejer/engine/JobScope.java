package io.fejer.engine;

import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkContext;

/**
 * Ties Spark jobs to the call that starts them. Spark lets a job run on when the thread that waits
 * for it is interrupted. A tag is used, since the caller may have a job group of its own.
 */
public final class JobScope {
  private JobScope() {}

  /**
   * Does some work, and cancels whatever jobs it leaves running if it fails.
   *
   * @throws CancellationException if the thread is interrupted, whose interrupt is then left set
   */
  public static <T> T call(SparkContext spark, Supplier<T> work) {
    String tag = "fejer-" + UUID.randomUUID();
    spark.addJobTag(tag);
    try {
      return work.get();
    } catch (Exception e) {
      if (!spark.isStopped()) {
        boolean interrupted = Thread.interrupted();
        spark.cancelJobsWithTag(tag);
        // Scala throws an InterruptedException where Java sees none.
        if (interrupted || ExceptionUtils.indexOfType(e, InterruptedException.class) >= 0) {
          Thread.currentThread().interrupt();
          throw e instanceof CancellationException cancelled ? cancelled : cancellation(e);
        }
      }
      throw e;
    } finally {
      spark.removeJobTag(tag);
    }
  }

  static CancellationException cancellation(Exception cause) {
    CancellationException cancelled = new CancellationException("the thread was interrupted");
    cancelled.initCause(cause);
    return cancelled;
  }
}
