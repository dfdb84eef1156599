package io.fejer.method.multipliers;

import io.fejer.certificate.Multipliers;
import io.fejer.engine.Engine;
import io.fejer.engine.Pass;
import io.fejer.linalg.Vectors;
import io.fejer.model.rows.Block;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The first pass, which finds the scales of the columns and of the residuals, so that the method
 * takes the same steps in any units.
 */
record Survey(List<RowFamily> families, double[] x) implements Pass<Survey.Partial> {
  /**
   * Sums over one family's rows. A constraint's row is first divided by its length.
   *
   * @param squares the weighted squares of each column
   * @param sums the rows' weights, and the weighted logarithms of their distances from a kink or a
   *     bound
   */
  record Sums(TouchedSums squares, double[] sums) implements Serializable {}

  record Partial(List<Sums> families) implements Serializable {}

  @Override
  public Partial sweep(int partition, Iterable<Block> blocks) {
    Partial found =
        new Partial(
            families.stream()
                .map(unused -> new Sums(new TouchedSums(x.length), new double[2]))
                .toList());
    Envelopes rows = new Envelopes();
    double[] ones = Vectors.filled(x.length, 1);
    for (Block block : blocks) {
      for (int f = 0; f < families.size(); f++) {
        if (families.get(f).table() == block.table()) {
          families.get(f).describe(block, Multipliers.Slopes.ZERO, 1, ones, rows);
          take(families.get(f), block, rows, found.families.get(f));
        }
      }
    }
    return found;
  }

  private void take(RowFamily family, Block block, Envelopes rows, Sums found) {
    double[] fits = new double[block.rows()];
    block.matrix().multiply(x, fits);
    family.addOffsets(block, fits);
    for (int i = 0; i < block.rows(); i++) {
      double fit = fits[i];
      rows.evaluate(i, fit);
      double curvature = rows.smooth == null ? rows.sigmas[i] : rows.curvature;
      double distance = Math.min(Math.abs(fit - rows.lowers[i]), Math.abs(fit - rows.uppers[i]));
      Entries.addSquares(block.matrix(), i, rows.weights[i] * curvature, found.squares.sums);
      if (family.isAugmented() && Double.isFinite(distance) && distance > 0) {
        found.sums[0] += rows.weights[i];
        found.sums[1] += rows.weights[i] * Math.log(distance * Math.sqrt(curvature));
      }
    }
  }

  @Override
  public Partial merge(Partial earlier, Partial later) {
    for (int f = 0; f < families.size(); f++) {
      Vectors.addScaled(
          earlier.families.get(f).squares.sums, 1, later.families.get(f).squares.sums);
      Vectors.addScaled(earlier.families.get(f).sums, 1, later.families.get(f).sums);
    }
    return earlier;
  }

  /**
   * The first outer step. A kink is smoothed over the geometric mean of its rows' distances from
   * it, which no outlier sways. The metric is the objective's curvature then, and for a variable
   * that has none, it follows from the constraints.
   */
  Augmentation run(Engine engine, DriverTerms h) {
    Partial all = engine.run(this);
    double[] metric = h.curvatures();
    double[] ofConstraints = new double[x.length];
    double[] penalties = Vectors.filled(families.size(), 1);
    double distance = 0;
    for (int f = 0; f < penalties.length; f++) {
      Sums sums = all.families.get(f);
      double mean = sums.sums[0] > 0 ? StrictMath.exp(sums.sums[1] / sums.sums[0]) : 1;
      if (families.get(f) instanceof RowFamily.OfLoss) {
        penalties[f] = 1 / mean;
        Vectors.addScaled(metric, penalties[f], sums.squares.sums);
      } else {
        Vectors.addScaled(ofConstraints, 1, sums.squares.sums);
        distance = Math.max(distance, mean);
      }
    }
    double rate = exchangeRate(metric, ofConstraints, h, distance);
    double[] inverse = new double[x.length];
    Arrays.setAll(
        inverse,
        j ->
            1
                / (metric[j] > 0
                    ? metric[j]
                    : ofConstraints[j] > 0 ? rate * ofConstraints[j] : rate));
    return new Augmentation(
        Collections.nCopies(penalties.length, Multipliers.Slopes.ZERO), penalties, inverse);
  }

  /**
   * The objective's curvature over that of the constraints. Where it has none, it is the curvature
   * against which its slopes would carry x about as far as the constraints lie.
   */
  private static double exchangeRate(
      double[] metric, double[] ofConstraints, DriverTerms h, double distance) {
    double logs = 0;
    int curved = 0;
    double slopes = 0;
    for (int j = 0; j < metric.length; j++) {
      if (ofConstraints[j] > 0) {
        logs += metric[j] > 0 ? StrictMath.log(metric[j] / ofConstraints[j]) : 0;
        curved += metric[j] > 0 ? 1 : 0;
        slopes += h.steepness(j) * h.steepness(j) / ofConstraints[j];
      }
    }
    return curved > 0
        ? StrictMath.exp(logs / curved)
        : slopes > 0 ? Math.sqrt(slopes) / distance : 1;
  }
}
