package io.fejer.method.multipliers;

import io.fejer.certificate.Multipliers;
import io.fejer.engine.Pass;
import io.fejer.linalg.Vectors;
import io.fejer.method.DriverTerms;
import io.fejer.model.rows.Block;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * The first pass, which finds the scales of the columns and of the residuals, so that the method
 * takes the same steps in any units.
 */
record Survey(Families families, double[] x) implements Pass<Survey.Partial> {
  /**
   * Sums over the rows of one loss, or of all the constraints. A constraint's row is first divided
   * by its length.
   *
   * @param squares the weighted squares of each column
   * @param sums the rows' weights, and the weighted logarithms of their distances from a kink or a
   *     bound
   */
  record Sums(TouchedSums squares, double[] sums) implements Serializable {}

  record Partial(List<Sums> families, ColumnTotals ofClasses) implements Serializable {}

  @Override
  public Partial sweep(int partition, Iterable<Block> blocks) {
    Partial found =
        new Partial(
            new ArrayList<>(), new ColumnTotals(families.multinomials().isEmpty() ? 0 : x.length));
    for (int l = 0; l <= families.losses().size(); l++) {
      found.families.add(new Sums(new TouchedSums(x.length), new double[2]));
    }
    Augmentation plain = plain();
    for (Block block : blocks) {
      for (Families.Classes own : families.multinomials()) {
        if (own.term().table() == block.table()) {
          own.atOrigin(block).addTo(new Totals(), found.ofClasses);
        }
      }
      for (int f : families.in(block)) {
        Sums own = found.families.get(Math.min(f, families.losses().size()));
        block
            .matrix()
            .addSquares(
                families.describe(f, block, plain, plain.inverseMetric()).survey(x, own.sums),
                own.squares.sums);
      }
    }
    return found;
  }

  /** An outer step in which every scale is 1. */
  Augmentation plain() {
    return first(Vectors.filled(families.size(), 1), Vectors.filled(x.length, 1));
  }

  /** The first outer step where there are only smooth losses, from the objective's curvature. */
  Augmentation augmentation(double[] metric) {
    double[] inverse = new double[x.length];
    for (int j = 0; j < inverse.length; j++) {
      inverse[j] = metric[j] > 0 ? 1 / metric[j] : 1;
    }
    return first(Vectors.filled(families.size(), 1), inverse);
  }

  private Augmentation first(double[] penalties, double[] inverseMetric) {
    return new Augmentation(
        Collections.nCopies(families.count(), Multipliers.Slopes.ZERO), penalties, inverseMetric);
  }

  @Override
  public Partial merge(Partial earlier, Partial later) {
    earlier.ofClasses.add(later.ofClasses);
    for (int f = 0; f < earlier.families.size(); f++) {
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
  Augmentation augmentation(Partial all, DriverTerms h) {
    double[] metric = h.curvatures();
    Vectors.addScaled(metric, 1, all.ofClasses.take().diagonal());
    double[] ofConstraints = new double[x.length];
    double[] penalties = Vectors.filled(families.size(), 1);
    double distance = 0;
    for (int f = 0; f < all.families.size(); f++) {
      Sums sums = all.families.get(f);
      double mean = sums.sums[0] > 0 ? StrictMath.exp(sums.sums[1] / sums.sums[0]) : 1;
      if (families.isLoss(f)) {
        penalties[f] = 1 / mean;
        Vectors.addScaled(metric, penalties[f], sums.squares.sums);
      } else {
        Vectors.addScaled(ofConstraints, 1, sums.squares.sums);
        distance = mean;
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
    return first(penalties, inverse);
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
