package io.fejer.method.multipliers;

import io.fejer.engine.Engine;
import io.fejer.engine.Pass;
import io.fejer.linalg.Vectors;
import io.fejer.method.newton.StepLength;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.Tangent;
import io.fejer.model.rows.Block;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Sums the rows' slopes along a step in one pass, at each of some lengths down to 0. */
record LineSearch(
    Families families, Augmentation augmentation, double[] x, double[] step, double[] lengths)
    implements Pass<double[]> {
  /**
   * From the longest, each length is a quarter of the last down to 4. From 2 down to 1e-7 it is
   * about 0.6 of it.
   */
  private static final double[] LENGTHS =
      DoubleStream.concat(
              DoubleStream.of(StepLength.LONGEST, 1024, 256, 64, 16, 4, 2),
              IntStream.rangeClosed(0, 32).mapToDouble(k -> k < 32 ? StrictMath.pow(0.6, k) : 0))
          .toArray();

  /**
   * A step on smooth losses mostly ends among these, and each length costs a row an exponential.
   */
  private static final double[] USUAL =
      Arrays.stream(LENGTHS)
          .filter(length -> length == 0 || (length > 0.1 && length <= 4))
          .toArray();

  /** The slope at any length, by interpolation. An unusual length takes a second pass. */
  static DoubleUnaryOperator along(
      Families families, Augmentation augmentation, double[] x, double[] step, Engine engine) {
    Function<double[], DoubleUnaryOperator> at =
        lengths -> new LineSearch(families, augmentation, x, step, lengths).run(engine);
    if (!families.areAll(Loss.Shape::isCurvedEverywhere)) {
      return at.apply(LENGTHS);
    }
    Map<Boolean, DoubleUnaryOperator> found = new HashMap<>();
    return length ->
        found
            .computeIfAbsent(
                length == 0 || (length >= USUAL[USUAL.length - 2] && length <= USUAL[0]),
                isUsual -> at.apply(isUsual ? USUAL : LENGTHS))
            .applyAsDouble(length);
  }

  private DoubleUnaryOperator run(Engine engine) {
    double[] slopes = engine.run(this);
    return length -> {
      int k = 0;
      while (lengths[k] > length) {
        k++;
      }
      return lengths[k] == length
          ? slopes[k]
          : slopes[k]
              + (slopes[k - 1] - slopes[k]) * (length - lengths[k]) / (lengths[k - 1] - lengths[k]);
    };
  }

  @Override
  public double[] sweep(int partition, Iterable<Block> blocks) {
    double[] slopes = new double[lengths.length];
    double[] units = augmentation.units();
    for (Block block : blocks) {
      for (Families.Classes own : families.multinomials()) {
        if (own.term().table() == block.table()) {
          ClassRows.addSlopes(own.term(), own.scale(), block, x, step, lengths, slopes);
        }
      }
      for (int f : families.in(block)) {
        Envelopes rows = families.describe(f, block, augmentation, units);
        add(rows, block.rows(), rows.fits(x), block.matrix().multiply(step), slopes);
      }
    }
    return slopes;
  }

  /**
   * A slope is monotone, so once it is back at its first value, it has that at all shorter lengths.
   */
  private void add(Envelopes rows, int count, double[] fits, double[] moves, double[] slopes) {
    Tangent tangent = new Tangent();
    double atZero = 0;
    for (int i = 0; i < count; i++) {
      double first = rows.slope(i, fits[i], tangent);
      double rate = rows.weights[i] * moves[i];
      atZero += rate == 0 ? 0 : rate * first;
      for (int k = 0; k < lengths.length && rate != 0; k++) {
        double change = rows.slope(i, fits[i] + lengths[k] * moves[i], tangent) - first;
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
