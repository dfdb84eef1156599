package io.fejer.engine;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Lets a task that runs in the driver's own JVM, as under a local master, find a large pass there
 * and leave a large result. Spark would write their bytes, store them, fetch them and read them
 * again. Any other task finds no place open, and sends its result.
 */
record Handover(String job) implements Serializable, AutoCloseable {
  private static final Map<String, Map<Integer, Object>> PLACES = new ConcurrentHashMap<>();

  /** One that takes nothing. */
  static final Handover CLOSED = new Handover("");

  /** A partition's result, or nothing if it was left. */
  record Parcel<P extends Serializable>(int partition, @Nullable P result)
      implements Serializable {}

  /** The place of the pass among those of the partitions. */
  private static final int PASS = -1;

  static Handover open() {
    Handover handover = new Handover(UUID.randomUUID().toString());
    PLACES.put(handover.job, new ConcurrentHashMap<>());
    return handover;
  }

  /** Leaves a pass for tasks that are sure to run here. */
  <P extends Serializable> Parcel<Pass<P>> lend(Pass<P> pass) {
    return give(PASS, pass);
  }

  <P extends Serializable> Parcel<P> give(int partition, P result) {
    Map<Integer, Object> place = PLACES.get(job);
    if (place == null) {
      return new Parcel<>(partition, result);
    }
    place.put(partition, result);
    return new Parcel<>(partition, null);
  }

  @SuppressWarnings("unchecked") // It is the P that was given.
  <P extends Serializable> P take(Parcel<P> parcel) {
    if (parcel.result != null) {
      return parcel.result;
    }
    Map<Integer, Object> place = Objects.requireNonNull(PLACES.get(job), "the job has ended");
    return (P)
        Objects.requireNonNull(
            parcel.partition == PASS ? place.get(PASS) : place.remove(parcel.partition));
  }

  @Override
  public void close() {
    PLACES.remove(job);
  }
}
