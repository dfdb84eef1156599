package io.fejer.method.workingset;

import io.fejer.model.rows.DataStatistics;
import java.io.Serializable;

/**
 * How many rows are kept, for each family and each loss. All of it follows from the number of
 * variables and the cap, and none from the number of rows.
 *
 * @param batch the most violated rows that a pass brings; as many again come at random
 * @param held the rows of one family that the driver holds
 * @param sample the most rows of one loss that the driver holds
 */
record Budget(int batch, int held, int sample, int partitions) implements Serializable {
  /** The values that a row costs beside its coefficients: headers, bounds and solver vectors. */
  private static final int ROW_OVERHEAD = 40;

  /** The solver holds about this many vectors for each cone. */
  private static final int CONE_COPIES = 8;

  static Budget of(Plan plan, DataStatistics statistics, long keptValues, int partitions) {
    int k = plan.problem().dimension();
    // Tables no longer than the variables are many in some jobs, and take no share of the cap.
    long shares =
        plan.families().stream()
                .filter(f -> statistics.table(f.constraint().table()).rows() > k)
                .mapToLong(f -> f.isRound() ? CONE_COPIES : 1)
                .sum()
            + plan.losses().size()
            + plan.customLosses().size();
    long rows = Math.max(4L * k + 16, keptValues / Math.max(1, shares) / (k + ROW_OVERHEAD));
    long batch = Math.min(Math.max(250, 20L * k), rows / 4);
    return new Budget(
        (int) batch,
        (int) Math.min(rows, 8 * batch),
        (int) Math.min(rows, Math.max(24_000, 200L * k)),
        partitions);
  }

  /**
   * The rows to sample from a loss. A table that fits is taken whole. For a larger one, a
   * restricted problem should cost about what a pass does.
   */
  int sampleOf(long tableRows, int variables) {
    return tableRows <= sample
        ? sample
        : (int) Math.min(sample, Math.max(Math.max(4000, 160L * variables), tableRows / 250));
  }

  /** The rows of a family in the first restricted problem. */
  int opening() {
    return held / 2;
  }

  /**
   * One partition's part of a number of rows wanted from a table. It is above an even share, for
   * data that is sorted, and is everything if the table is no larger than is wanted.
   */
  int part(int wanted, long tableRows) {
    return tableRows <= wanted ? wanted : (int) Math.min(wanted, 3L * wanted / partitions / 2 + 32);
  }
}
