package io.fejer.engine;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Lets a task that runs in the driver's own JVM, as under a local master, leave a large result
 * there. Spark would write its bytes, store them, fetch them and read them again. Any other task
 * finds no place open, and sends its result.
 */
record Handover(String job) implements Serializable, AutoCloseable {
  private static final Map<String, Map<Integer, Object>> PLACES = new ConcurrentHashMap<>();

  /** One that takes nothing. */
  static final Handover CLOSED = new Handover("");

  /** A partition's result, or nothing if it was left. */
  record Parcel<P extends Serializable>(int partition, @Nullable P result)
      implements Serializable {}

  static Handover open() {
    Handover handover = new Handover(UUID.randomUUID().toString());
    PLACES.put(handover.job, new ConcurrentHashMap<>());
    return handover;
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
    return parcel.result != null
        ? parcel.result
        : (P)
            Objects.requireNonNull(
                Objects.requireNonNull(PLACES.get(job)).remove(parcel.partition));
  }

  @Override
  public void close() {
    PLACES.remove(job);
  }
}
