package io.fejer.method.workingset;

import io.fejer.linalg.Ranks;
import io.fejer.linalg.Roots;
import io.fejer.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Priority sampling (Duffield, Lund and Thorup, 2007) within strata that share a capacity. Stratum
 * 0 holds the rows where a loss is curved. The others hold the rows where it is flat, by side and
 * by their order of distance from the kink. So the nearest rows are all kept, and no crowd at one
 * distance, such as rows that tie, can push out the rest.
 */
final class Strata {
  static final int CURVED = 0;
  static final int COUNT = 1 + 2 * 128;

  /** The order of the distances from 1/16 up to 1, across which the next step is expected to go. */
  private static final int FOCUS = 63;

  private static final int FOCUS_SHARES = 6;

  private Strata() {}

  /**
   * Distances within a factor of 16 share a stratum. They are measured in the expected move of a
   * step.
   */
  static int flat(double distance, boolean steep) {
    int order = Math.max(0, Math.min(127, (Math.getExponent(distance) >> 2) + 64));
    return 1 + 2 * order + (steep ? 1 : 0);
  }

  /** Drops rows until at most {@code capacity} are left, and lowers the thresholds to match. */
  static List<SampledRow> thin(List<SampledRow> rows, int capacity, double[] thresholds) {
    if (rows.size() <= capacity) {
      return rows;
    }
    int[] counts = new int[COUNT];
    rows.forEach(row -> counts[row.stratum()]++);
    int quota = (int) Roots.least(capacity + 1, q -> total(counts, (int) q) > capacity) - 1;
    double[][] keys = new double[COUNT][];
    Arrays.setAll(keys, s -> new double[counts[s]]);
    int[] filled = new int[COUNT];
    rows.forEach(row -> keys[row.stratum()][filled[row.stratum()]++] = row.key());

    for (int s = 0; s < COUNT; s++) {
      if (counts[s] > share(s, quota)) {
        thresholds[s] = Math.min(thresholds[s], Ranks.select(keys[s], share(s, quota)));
      }
    }
    List<SampledRow> kept = new ArrayList<>();
    for (SampledRow row : rows) {
      if (row.key() < thresholds[row.stratum()]) {
        kept.add(row.under(thresholds[row.stratum()]));
      }
    }
    return kept;
  }

  static double[] openThresholds() {
    return Vectors.filled(COUNT, Double.POSITIVE_INFINITY);
  }

  private static int share(int stratum, int quota) {
    return stratum == CURVED || (stratum - 1) / 2 == FOCUS ? FOCUS_SHARES * quota : quota;
  }

  private static long total(int[] counts, int quota) {
    return IntStream.range(0, COUNT).mapToLong(s -> Math.min(counts[s], share(s, quota))).sum();
  }
}
