package io.fejer.engine;

import io.fejer.model.rows.Block;
import java.io.Serializable;

/**
 * One question put to every row. A pass travels to the executors, so it should hold only what it
 * needs. Its partial result must depend only on the pass and the rows, because Spark may repeat a
 * sweep.
 *
 * @param <P> the partial result, which stays small however many rows there are
 */
public interface Pass<P extends Serializable> extends Serializable {
  /**
   * Sweeps one partition, which may be empty. Each table's blocks come in row order, and may be
   * walked more than once. A block is valid only until the next one is fetched.
   */
  P sweep(int partition, Iterable<Block> blocks);

  /**
   * Joins the results of neighbouring partitions. It may change and return the earlier one. It
   * leaves the later one as it is, now and in further merges, since a late result is merged again.
   */
  P merge(P earlier, P later);

  /** About the size of a partial result, where that may be megabytes. */
  default long partialBytes() {
    return 0;
  }

  /** Whether writing and reading a partial result may take longer than a task's other overhead. */
  default boolean isBulky() {
    return partialBytes() > 1 << 20;
  }
}
