package io.fejer.method.multipliers;

import io.fejer.certificate.Certificate;
import io.fejer.certificate.Multipliers;
import io.fejer.curvature.DesignMatrix;
import io.fejer.curvature.Gram;
import io.fejer.curvature.RowSample;
import io.fejer.design.ColumnSums;
import io.fejer.design.Matrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Rounding;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.method.DriverTerms;
import io.fejer.method.Listing;
import io.fejer.method.SlopeRepair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Writes the multipliers at a point as the checker takes them. */
record Certificates(Families families, DriverTerms h, Cancellation cancellation) {
  /**
   * Rows are drawn at random, and must span the columns that are repaired. So this many are drawn
   * for each of those, and for a few more.
   */
  private static final int WITNESSES = 16;

  /** A column that rounding alone puts out of balance has about this many rows at most. */
  private static final int RARE_WITNESSES = 4;

  /** The columns beyond which it takes noticeable time to list and check those rows. */
  private static final int MANY_COLUMNS = 4096;

  /** The bound at a point as it is; none if too many multipliers would have to be listed. */
  Certificate plain(Evaluated at) {
    return bound(at, at.listings());
  }

  /** The same with some witnesses, whose slopes are repaired to cancel in some columns. */
  Certificate repaired(Evaluated at, IntPredicate isNeeded) {
    int columns = Vectors.where(at.x().length, isNeeded).length;
    RowSample sample = witnesses(at, columns, WITNESSES, Vectors.filled(at.x().length, 1));
    return listing(at, sample, repair(at, sample, isNeeded));
  }

  /**
   * The same where most of many columns cancel already, as after a refinement of least squares. One
   * row of each other column then takes up what is left, unless that would upset the first.
   */
  Certificate sparingly(Evaluated at, IntPredicate isNeeded) {
    Balance balance = balance(at, isNeeded);
    if (balance.needed <= MANY_COLUMNS || balance.isMostlyOff()) {
      return repaired(at, isNeeded);
    }
    int[] off = balance.off;
    double[] focus = new Row(off, Vectors.filled(off.length, 1)).toArray(at.x().length);
    RowSample sample = witnesses(at, off.length, RARE_WITNESSES, focus);
    return new RowByRowRepair(at, h, families, sample)
        .cancel(off, isNeeded)
        .map(slopes -> listing(at, sample, slopes))
        .orElseGet(() -> repaired(at, isNeeded));
  }

  /** Whether a repair would have to list rows for most of many columns. */
  boolean isDear(Evaluated at, IntPredicate isNeeded) {
    Balance balance = balance(at, isNeeded);
    return balance.needed > MANY_COLUMNS && balance.isMostlyOff();
  }

  /** How many columns are needed, and those of them that do not cancel. */
  private record Balance(int needed, int[] off) {
    boolean isMostlyOff() {
      return 2 * off.length > needed;
    }
  }

  private Balance balance(Evaluated at, IntPredicate isNeeded) {
    int[] off = new int[at.x().length];
    int needed = 0;
    int count = 0;
    for (int j = 0; j < off.length; j++) {
      if (isNeeded.test(j)) {
        needed++;
        off[count] = j;
        count += at.cancels(j, h) ? 0 : 1;
      }
    }
    return new Balance(needed, Arrays.copyOf(off, count));
  }

  private static RowSample witnesses(Evaluated at, int columns, int each, double[] focus) {
    long rows = (long) each * (columns + WITNESSES);
    return at.rows().witnesses().draw((int) Math.min(Integer.MAX_VALUE / 4, rows), focus);
  }

  /** A row whose slope is NaN is not listed. */
  private Certificate listing(Evaluated at, RowSample sample, double[] slopes) {
    List<Listing> listings = new ArrayList<>();
    for (int f = 0; f < families.count(); f++) {
      listings.add(new Listing(sample.size()));
    }
    for (int r : Vectors.where(slopes.length, r -> !Double.isNaN(slopes[r]))) {
      int f = (int) sample.figure(r, GradientPass.FAMILY);
      listings
          .get(f)
          .add(
              sample.position(r),
              f < families.size()
                  ? slopes[r]
                  : ClassRows.shareOfRoom(sample.figure(r, GradientPass.SLOPE), slopes[r]));
    }
    for (int f = 0; f < families.size(); f++) {
      Listing own = at.listings().get(f);
      listings.set(f, own.isComplete() ? own.overruledBy(listings.get(f)) : own);
    }
    return bound(at, listings);
  }

  /** The repaired slopes of a sample. */
  private double[] repair(Evaluated at, RowSample sample, IntPredicate isNeeded) {
    int count = sample.size();
    double[][] slopes = new double[3][count];
    double[] weights = new double[count];
    double[] mobility = new double[count];
    for (int r = 0; r < count; r++) {
      int f = (int) sample.figure(r, GradientPass.FAMILY);
      double slope = sample.figure(r, GradientPass.SLOPE);
      double target = sample.figure(r, GradientPass.TARGET);
      slopes[0][r] = slope;
      slopes[1][r] = families.leastSlope(f, target, slope);
      slopes[2][r] = families.greatestSlope(f, target, slope);
      weights[r] = sample.figure(r, GradientPass.WEIGHT);
      mobility[r] = sample.figure(r, GradientPass.CURVATURE);
    }
    double[] y = Vectors.times(weights, slopes[0]);
    Gram whole = at.rows().hessian();
    DesignMatrix design =
        sample.isWhole() && Arrays.equals(mobility, whole.weights())
            ? whole.design()
            : DesignMatrix.of(sample.rows(), h.intercept());
    new SlopeRepair(
            sample.rows(),
            design,
            Vectors.all(count),
            Vectors.times(weights, slopes[1]),
            Vectors.times(weights, slopes[2]),
            mobility,
            others(at, sample.rows(), y),
            isNeeded,
            0)
        .cancel(y, at.x(), h, cancellation);
    double[] repaired = new double[count];
    for (int r = 0; r < count; r++) {
      repaired[r] = Math.max(slopes[1][r], Math.min(slopes[2][r], y[r] / weights[r]));
    }
    return repaired;
  }

  /** The gradient without some rows. It is exactly zero in a column that only they have. */
  private static ColumnSums others(Evaluated at, Matrix rows, double[] y) {
    ColumnSums own = new ColumnSums(at.x().length);
    own.addRowsAndMagnitudes(rows, y);
    ColumnSums others = new ColumnSums(at.x().length);
    for (int j = 0; j < at.x().length; j++) {
      double magnitude = at.magnitudes()[j] - own.magnitude(j);
      if (magnitude > Math.sqrt(y.length) * Rounding.FEW * own.magnitude(j)) {
        others.add(j, at.gradient()[j] - own.sum(j), magnitude);
      }
    }
    return others;
  }

  private Certificate bound(Evaluated at, List<Listing> listings) {
    List<Multipliers.Slopes> losses = new ArrayList<>();
    List<List<Multipliers.OfRow>> constraints = new ArrayList<>();
    for (int f = 0; f < families.size(); f++) {
      Multipliers.Slopes center = at.augmentation().centers().get(f);
      if (listings.get(f).isComplete() && families.isLoss(f)) {
        losses.add(listings.get(f).at(at.x(), center.smoothing()));
      } else if (listings.get(f).isComplete()) {
        constraints.add(listings.get(f).ofConstraint());
      } else if (families.isLoss(f) && center.point().length == 0) {
        // About multipliers of zero, the envelope's slopes are those of the rule for a smoothed
        // kink.
        losses.add(new Listing(0).at(at.x(), 1 / at.augmentation().penalties()[f]));
      } else {
        return Certificate.NONE;
      }
    }
    for (Families.Classes own : families.multinomials()) {
      losses.add(
          listings
              .get(own.family())
              .at(at.x(), at.augmentation().centers().get(own.family()).smoothing()));
    }
    return Certificate.Bound.of(losses, constraints, at.x());
  }
}
