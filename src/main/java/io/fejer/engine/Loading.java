package io.fejer.engine;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** How far an engine has come with loading. Any thread may look. */
public final class Loading {
  private final AtomicInteger loaded = new AtomicInteger();
  private final AtomicLong rows = new AtomicLong();
  private volatile int partitions;

  void begin(int count) {
    partitions = count;
  }

  void addRows(long count) {
    rows.addAndGet(count);
  }

  void endPartition() {
    loaded.incrementAndGet();
  }

  /** The number of partitions, or 0 until it is chosen. */
  public int partitions() {
    return partitions;
  }

  /** The partitions that are whole. */
  public int loaded() {
    return loaded.get();
  }

  /** The rows read. Spark tells of them only as each partition ends. */
  public long rows() {
    return rows.get();
  }
}
