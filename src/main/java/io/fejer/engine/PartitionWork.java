package io.fejer.engine;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.Arrays;

/**
 * What one partition did during a run.
 *
 * @param sweeps how many times its rows were swept
 * @param seconds the time inside those sweeps, without scheduling and transfer
 * @param ages element a counts the uses of a partial result that was a iterations old
 */
public record PartitionWork(
    @JsonProperty("rows") long rows,
    @JsonProperty("sweeps") long sweeps,
    @JsonProperty("seconds") double seconds,
    @JsonProperty("ages") long[] ages) {
  /** The age of the oldest partial result that was used. */
  public int maxAge() {
    return Math.max(0, ages.length - 1);
  }

  /** This work, and more by the same partition. */
  public PartitionWork plus(PartitionWork more) {
    long[] both = Arrays.copyOf(ages, Math.max(ages.length, more.ages.length));
    for (int age = 0; age < more.ages.length; age++) {
      both[age] += more.ages[age];
    }
    return new PartitionWork(rows, sweeps + more.sweeps, seconds + more.seconds, both);
  }
}
