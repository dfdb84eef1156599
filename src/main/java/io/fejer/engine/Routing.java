package io.fejer.engine;

import java.io.Serializable;
import org.apache.spark.Partitioner;

/** Sends each record of a shuffle where a rule says, by a key that is a number. */
final class Routing extends Partitioner {
  /** The partition of a key. */
  interface Rule extends Serializable {
    int partitionOf(long key);
  }

  private final int partitions;
  private final Rule rule;

  Routing(int partitions, Rule rule) {
    this.partitions = partitions;
    this.rule = rule;
  }

  @Override
  public int numPartitions() {
    return partitions;
  }

  @Override
  public int getPartition(Object key) {
    return rule.partitionOf(((Number) key).longValue());
  }
}
