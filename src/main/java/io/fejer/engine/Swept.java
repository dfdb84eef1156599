package io.fejer.engine;

import io.fejer.model.rows.Block;
import java.io.Serializable;

/** A partition's partial result, and the time that it took where it was computed. */
record Swept<P extends Serializable>(int partition, P partial, long nanos) implements Serializable {
  static <P extends Serializable> Swept<P> by(Pass<P> pass, int partition, Iterable<Block> blocks) {
    long start = System.nanoTime();
    P partial = pass.sweep(partition, blocks);
    return new Swept<>(partition, partial, System.nanoTime() - start);
  }
}
