package io.fejer.certificate;

import io.fejer.engine.Engine;
import io.fejer.engine.Pass;
import io.fejer.linalg.Vectors;
import io.fejer.model.Problem;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.Tail;
import io.fejer.model.rows.Block;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the exact threshold of a {@link Tail} at a point, by radix selection on the bits of the
 * residuals. Each pass settles sixteen more bits, or ends the search once the rows that are left
 * are few enough to bring to the driver. That takes one pass for a small table, and never more than
 * four.
 *
 * @param prefix the bits that are settled, of a key that is ordered as the residuals are
 * @param settled their number
 */
record ValueAtRisk(MeanLoss term, double[] x, long prefix, int settled)
    implements Pass<ValueAtRisk.Partial> {
  private static final int DIGIT = 16;

  /** Two megabytes of residuals and their weights. */
  private static final int MOST_LISTED = 1 << 17;

  /**
   * The rows whose keys have the prefix: their weights by the next digit, and the first of them.
   */
  static final class Partial implements Serializable {
    private final double[] weights = new double[1 << DIGIT];
    private double[] listed = new double[0];
    private long count;

    private void list(double residual, double weight) {
      if (++count > MOST_LISTED) {
        listed = listed.length == 0 ? listed : new double[0];
        return;
      }
      if (2 * count > listed.length) {
        listed = Arrays.copyOf(listed, 4 * (int) count);
      }
      listed[2 * (int) count - 2] = residual;
      listed[2 * (int) count - 1] = weight;
    }
  }

  /**
   * A point with the thresholds at which the problem's terms are its conditional values at risk.
   */
  static double[] complete(Problem problem, Engine engine, double[] point) {
    double[] x = Arrays.copyOf(point, problem.dimension());
    for (Tail tail : problem.tails()) {
      x[tail.threshold()] = 0;
      x[tail.threshold()] = threshold(tail, engine, x.clone());
    }
    return x;
  }

  /** The largest residual at which the rows at or above it weigh as much as the tail. */
  private static double threshold(Tail tail, Engine engine, double[] x) {
    MeanLoss term = tail.shortfall();
    double wanted =
        (1 - tail.level()) * term.rowWeight().sum(engine.statistics().table(term.table()));
    long prefix = 0;
    for (int settled = 0; settled < Long.SIZE; settled += DIGIT) {
      Partial found = engine.run(new ValueAtRisk(term, x, prefix, settled));
      if (found.count <= MOST_LISTED) {
        return select(found, wanted);
      }
      int least =
          IntStream.range(0, 1 << DIGIT)
              .filter(d -> found.weights[d] > 0)
              .findFirst()
              .orElseThrow();
      int digit = (1 << DIGIT) - 1;
      for (; digit > least && found.weights[digit] < wanted; digit--) {
        wanted -= found.weights[digit];
      }
      prefix = prefix << DIGIT | digit;
    }
    return Double.longBitsToDouble(prefix < 0 ? prefix ^ Long.MIN_VALUE : ~prefix);
  }

  private static double select(Partial found, double wanted) {
    double[] residuals = new double[(int) found.count];
    Arrays.setAll(residuals, n -> found.listed[2 * n]);
    double[] sorted = residuals.clone();
    Arrays.sort(sorted);
    // Equal residuals are all found at one place.
    double[] weights = new double[sorted.length];
    for (int n = 0; n < sorted.length; n++) {
      weights[Arrays.binarySearch(sorted, residuals[n])] += found.listed[2 * n + 1];
    }
    int place = sorted.length - 1;
    for (double above = weights[place]; place > 0 && above < wanted; ) {
      above += weights[--place];
    }
    return sorted[place];
  }

  /** Unsigned numbers in the order of the doubles. */
  private static long key(double residual) {
    long bits = Double.doubleToLongBits(residual);
    return bits < 0 ? ~bits : bits ^ Long.MIN_VALUE;
  }

  @Override
  public Partial sweep(int partition, Iterable<Block> blocks) {
    Partial found = new Partial();
    double[] fits = new double[Block.MAX_ROWS];
    for (Block block : blocks) {
      if (block.table() != term.table()) {
        continue;
      }
      term.fits(block, x, fits);
      for (int i = 0; i < block.rows(); i++) {
        double residual = term.target().at(block, i) - fits[i];
        double weight = term.rowWeight().at(block, i);
        long key = key(residual);
        if (weight > 0 && (settled == 0 || key >>> (Long.SIZE - settled) == prefix)) {
          found.weights[(int) (key << settled >>> (Long.SIZE - DIGIT))] += weight;
          found.list(residual, weight);
        }
      }
    }
    return found;
  }

  @Override
  public Partial merge(Partial earlier, Partial later) {
    Vectors.addScaled(earlier.weights, 1, later.weights);
    for (int n = 0; later.count <= MOST_LISTED && n < later.count; n++) {
      earlier.list(later.listed[2 * n], later.listed[2 * n + 1]);
    }
    earlier.count += later.count <= MOST_LISTED ? 0 : later.count;
    return earlier;
  }

  @Override
  public long partialBytes() {
    return Double.BYTES * ((1L << DIGIT) + 2L * MOST_LISTED);
  }
}
