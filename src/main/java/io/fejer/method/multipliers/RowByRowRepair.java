package io.fejer.method.multipliers;

import io.fejer.curvature.RowSample;
import io.fejer.linalg.Rounding;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.method.DriverTerms;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * Makes some columns of A'y cancel by changing one row of each: y_i -= e_j / a_ij. That serves for
 * rare levels which only rounding puts out of balance, since the row's other columns are common,
 * and do not notice so small a change.
 */
final class RowByRowRepair {
  private final Evaluated at;
  private final DriverTerms h;
  private final Families families;
  private final RowSample sample;

  /** A'y and the magnitudes of its terms, as they change. */
  private final double[] sums;

  private final double[] magnitudes;

  /** The slope of each row that was changed, and NaN for the others. */
  private final double[] slopes;

  RowByRowRepair(Evaluated at, DriverTerms h, Families families, RowSample sample) {
    this.at = at;
    this.h = h;
    this.families = families;
    this.sample = sample;
    sums = at.gradient().clone();
    magnitudes = at.magnitudes().clone();
    slopes = Vectors.filled(sample.size(), Double.NaN);
  }

  /** The sample's slopes after repairing some columns, if all the needed ones then cancel. */
  Optional<double[]> cancel(int[] off, IntPredicate isNeeded) {
    int[] witnesses = new int[sums.length];
    Arrays.fill(witnesses, -1);
    double[] entries = new double[sums.length];
    for (int r = 0; r < sample.size(); r++) {
      offer(r, witnesses, entries);
    }
    for (int j : off) {
      if (witnesses[j] >= 0) {
        change(witnesses[j], -left(j) / entries[j]);
      }
    }
    for (int j = 0; j < sums.length; j++) {
      if (!cancels(j) && isNeeded.test(j)) {
        return Optional.empty();
      }
    }
    return Optional.of(slopes);
  }

  /** A column takes the row whose change opens the least gap, which is e^2 / (2 curvature a^2). */
  private void offer(int r, int[] witnesses, double[] entries) {
    Row row = sample.rows().row(r);
    for (int n = 0; n < row.values().length; n++) {
      int j = row.index(n);
      double best = witnesses[j] < 0 ? 0 : curvature(witnesses[j]) * entries[j] * entries[j];
      if (curvature(r) * row.values()[n] * row.values()[n] > best) {
        witnesses[j] = r;
        entries[j] = row.values()[n];
      }
    }
  }

  private double curvature(int r) {
    return sample.figure(r, GradientPass.CURVATURE);
  }

  /** A row that alone carries a column needs a slope of exactly zero. */
  private void change(int r, double by) {
    int f = (int) sample.figure(r, GradientPass.FAMILY);
    double weight = sample.figure(r, GradientPass.WEIGHT);
    double target = sample.figure(r, GradientPass.TARGET);
    double first = sample.figure(r, GradientPass.SLOPE);
    double before = Double.isNaN(slopes[r]) ? first : slopes[r];
    double moved = before + by / weight;
    slopes[r] =
        Rounding.isCancelled(before, moved)
            ? 0
            : Math.max(
                families.leastSlope(f, target, first),
                Math.min(families.greatestSlope(f, target, first), moved));
    Row row = sample.rows().row(r);
    for (int n = 0; n < row.values().length; n++) {
      int j = row.index(n);
      double removed = weight * before * row.values()[n];
      double added = weight * slopes[r] * row.values()[n];
      sums[j] = (sums[j] - removed) + added;
      magnitudes[j] = (magnitudes[j] - Math.abs(removed)) + Math.abs(added);
    }
  }

  private double left(int j) {
    return sums[j] + h.penalty(j).subgradient(at.x()[j], sums[j]);
  }

  /** The checker allows twice as much, which covers the rounding of these sums. */
  private boolean cancels(int j) {
    return Rounding.beyond(left(j), 2 * magnitudes[j]) == 0;
  }
}
