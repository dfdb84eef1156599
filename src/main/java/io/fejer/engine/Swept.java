package io.fejer.engine;

import io.fejer.model.rows.Block;
import java.io.Serializable;
import org.apache.commons.lang3.ArrayUtils;

/**
 * The partial result of one partition, or of several neighbours.
 *
 * @param first the first of those partitions
 * @param nanos the time that each took where it was swept
 */
record Swept<P extends Serializable>(int first, P partial, long[] nanos) implements Serializable {
  static <P extends Serializable> Swept<P> by(Pass<P> pass, int partition, Iterable<Block> blocks) {
    long start = System.nanoTime();
    P partial = pass.sweep(partition, blocks);
    return new Swept<>(partition, partial, new long[] {System.nanoTime() - start});
  }

  /** Merges with the result of the partitions that follow. Neither may be used afterwards. */
  Swept<P> plus(Swept<P> later, Pass<P> pass) {
    return new Swept<>(
        first, pass.merge(partial, later.partial), ArrayUtils.addAll(nanos, later.nanos));
  }
}
