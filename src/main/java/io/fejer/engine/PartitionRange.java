package io.fejer.engine;

import java.io.Serializable;
import scala.runtime.AbstractFunction1;

/** Picks the partitions from one number up to another, for a pruned RDD. */
final class PartitionRange extends AbstractFunction1<Object, Object> implements Serializable {
  private final int from;
  private final int to;

  PartitionRange(int from, int to) {
    this.from = from;
    this.to = to;
  }

  @Override
  public Object apply(Object partition) {
    return (Integer) partition >= from && (Integer) partition < to;
  }
}
