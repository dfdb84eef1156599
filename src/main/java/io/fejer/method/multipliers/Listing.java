package io.fejer.method.multipliers;

import io.fejer.certificate.Multipliers;
import java.io.Serializable;
import java.util.Arrays;

/** The rows of one family whose multipliers do not follow the rule, while they are few enough. */
final class Listing implements Serializable {
  private final int most;
  private long[] positions = new long[0];
  private double[] slopes = new double[0];
  private long count;

  Listing(int most) {
    this.most = most;
  }

  void add(long position, double slope) {
    if (++count > most) {
      return;
    }
    if (count > positions.length) {
      positions = Arrays.copyOf(positions, (int) Math.min(most, 2 * count));
      slopes = Arrays.copyOf(slopes, positions.length);
    }
    positions[(int) count - 1] = position;
    slopes[(int) count - 1] = slope;
  }

  void add(Listing later) {
    for (int n = 0; later.isComplete() && n < later.count; n++) {
      add(later.positions[n], later.slopes[n]);
    }
    count += later.isComplete() ? 0 : later.count;
  }

  boolean isComplete() {
    return count <= most;
  }

  /** These exceptions to the rule at a point. */
  Multipliers.Slopes at(double[] point) {
    return new Multipliers.Slopes(
        point, 0, Arrays.copyOf(positions, (int) count), Arrays.copyOf(slopes, (int) count));
  }
}
