package io.fejer.engine;

import java.util.Arrays;

/** Counts one partition's work as it happens. */
final class WorkCounter {
  private long sweeps;
  private long nanos;
  private long[] ages = {};

  void swept(long sweepNanos) {
    sweeps++;
    nanos += sweepNanos;
  }

  void used(int age) {
    if (age >= ages.length) {
      ages = Arrays.copyOf(ages, age + 1);
    }
    ages[age]++;
  }

  PartitionWork work(long rows) {
    return new PartitionWork(rows, sweeps, (double) nanos / 1e9, ages.clone());
  }
}
