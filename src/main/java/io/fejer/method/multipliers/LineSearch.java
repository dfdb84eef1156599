package io.fejer.method.multipliers;

import io.fejer.engine.Engine;
import io.fejer.engine.Pass;
import io.fejer.linalg.Vectors;
import io.fejer.model.rows.Block;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds the best length of a step in one pass, which sums the rows' slopes along it at each of some
 * lengths from 1 down to 0.
 */
record LineSearch(List<RowFamily> families, Augmentation augmentation, double[] x, double[] step)
    implements Pass<double[]> {
  /** Each length is 0.6 of the last, down to 1e-7, and the best is interpolated between two. */
  private static final double[] LENGTHS =
      IntStream.rangeClosed(0, 32).mapToDouble(k -> k < 32 ? StrictMath.pow(0.6, k) : 0).toArray();

  /**
   * The length at which the slope is zero, or 1 if it is still negative there.
   *
   * @param rest the slope of the terms without rows, at a length
   */
  double best(Engine engine, DoubleUnaryOperator rest) {
    double[] ofRows = engine.run(this);
    double longer = 0;
    for (int k = 0; k < LENGTHS.length; k++) {
      double slope = ofRows[k] + rest.applyAsDouble(LENGTHS[k]);
      if (slope <= 0) {
        return k == 0 ? 1 : LENGTHS[k] + (LENGTHS[k - 1] - LENGTHS[k]) * slope / (slope - longer);
      }
      longer = Double.isNaN(slope) ? Double.POSITIVE_INFINITY : slope;
    }
    return 0;
  }

  @Override
  public double[] sweep(int partition, Iterable<Block> blocks) {
    double[] slopes = new double[LENGTHS.length];
    Envelopes rows = new Envelopes();
    double[][] products = new double[2][Block.MAX_ROWS];
    for (Block block : blocks) {
      for (int f = 0; f < families.size(); f++) {
        if (families.get(f).table() == block.table()) {
          augmentation.describe(families, f, block, rows);
          block.matrix().multiplyEach(new double[][] {x, step}, products);
          families.get(f).addOffsets(block, products[0]);
          add(rows, block.rows(), products[0], products[1], slopes);
        }
      }
    }
    return slopes;
  }

  /**
   * A slope is monotone, so once it is back at its first value, it has that at all shorter lengths.
   */
  private static void add(
      Envelopes rows, int count, double[] fits, double[] moves, double[] slopes) {
    double atZero = 0;
    for (int i = 0; i < count; i++) {
      double first = rows.slope(i, fits[i]);
      double rate = rows.weights[i] * moves[i];
      atZero += rate * first;
      for (int k = 0; k < LENGTHS.length; k++) {
        double change = rows.slope(i, fits[i] + LENGTHS[k] * moves[i]) - first;
        if (change == 0) {
          break;
        }
        slopes[k] += rate * change;
      }
    }
    for (int k = 0; k < slopes.length; k++) {
      slopes[k] += atZero;
    }
  }

  @Override
  public double[] merge(double[] earlier, double[] later) {
    return Vectors.plus(earlier, 1, later);
  }
}
