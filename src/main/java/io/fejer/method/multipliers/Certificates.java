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
import io.fejer.linalg.Vectors;
import io.fejer.method.DriverTerms;
import io.fejer.method.Listing;
import io.fejer.method.SlopeRepair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntPredicate;

/** Writes the multipliers at a point as the checker takes them. */
record Certificates(Families families, DriverTerms h, Cancellation cancellation) {
  /**
   * Rows are drawn at random, and must span the columns that are repaired. So this many are drawn
   * for each of those, and for a few more.
   */
  private static final int WITNESSES = 16;

  /** A column that rounding alone puts out of balance has about this many rows at most. */
  private static final int RARE_WITNESSES = 3;

  /** The columns beyond which it takes noticeable time to list and check those rows. */
  private static final int MANY_COLUMNS = 4096;

  /** The bound at a point as it is; none if too many multipliers would have to be listed. */
  Certificate plain(Evaluated at) {
    return bound(at, at.listings());
  }

  /** The same with some witnesses, whose slopes are repaired to cancel in some columns. */
  Certificate repaired(Evaluated at, IntPredicate isNeeded) {
    RowSample sample = witnesses(at, isNeeded, WITNESSES, Vectors.filled(at.x().length, 1));
    return listing(at, sample, repair(at, sample, isNeeded, isNeeded).slopes);
  }

  /**
   * The same where most of many columns cancel already, as after a refinement of least squares.
   * Only the others' rows are then listed, unless repairing them would upset the first.
   */
  Certificate sparingly(Evaluated at, IntPredicate isNeeded) {
    if (!areMany(at, isNeeded) || areMostOff(at, isNeeded)) {
      return repaired(at, isNeeded);
    }
    IntPredicate isOff = j -> isNeeded.test(j) && !at.cancels(j, h);
    double[] focus = new double[at.x().length];
    Arrays.setAll(focus, j -> isOff.test(j) ? 1 : 0);
    RowSample sample = witnesses(at, isOff, RARE_WITNESSES, focus);
    Repair repair = repair(at, sample, isOff, isNeeded);
    return repair.error.getAsDouble() <= 2 * Rounding.FEW
        ? listing(at, sample, repair.slopes)
        : repaired(at, isNeeded);
  }

  /** Whether a repair would have to list rows for most of many columns. */
  boolean isDear(Evaluated at, IntPredicate isNeeded) {
    return areMany(at, isNeeded) && areMostOff(at, isNeeded);
  }

  private static boolean areMany(Evaluated at, IntPredicate isNeeded) {
    return Vectors.where(at.x().length, isNeeded).length > MANY_COLUMNS;
  }

  private boolean areMostOff(Evaluated at, IntPredicate isNeeded) {
    int excess = 0;
    for (int j = 0; j < at.x().length; j++) {
      excess += !isNeeded.test(j) ? 0 : at.cancels(j, h) ? -1 : 1;
    }
    return excess > 0;
  }

  private static RowSample witnesses(
      Evaluated at, IntPredicate isRepaired, int each, double[] focus) {
    long rows = (long) each * (Vectors.where(focus.length, isRepaired).length + WITNESSES);
    return at.rows().witnesses().draw((int) Math.min(Integer.MAX_VALUE / 4, rows), focus);
  }

  private Certificate listing(Evaluated at, RowSample sample, double[] slopes) {
    List<Listing> listings = new ArrayList<>();
    for (int f = 0; f < families.count(); f++) {
      listings.add(new Listing(sample.size()));
    }
    for (int r = 0; r < slopes.length; r++) {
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

  /** The slopes of a sample, and the largest share of a needed column's terms that they leave. */
  private record Repair(double[] slopes, DoubleSupplier error) {}

  private Repair repair(
      Evaluated at, RowSample sample, IntPredicate isRepaired, IntPredicate isNeeded) {
    int count = sample.size();
    double[][] slopes = new double[3][count];
    double[] weights = new double[count];
    double[] mobility = new double[count];
    for (int r = 0; r < count; r++) {
      int f = (int) sample.figure(r, GradientPass.FAMILY);
      double slope = sample.figure(r, GradientPass.SLOPE);
      double target = sample.figure(r, GradientPass.TARGET);
      slopes[0][r] = slope;
      slopes[1][r] =
          families.isLoss(f)
              ? families.losses().get(f).loss().leastSlope(target)
              : Math.min(0, 2 * slope);
      slopes[2][r] =
          families.isLoss(f)
              ? families.losses().get(f).loss().greatestSlope(target)
              : Math.max(0, 2 * slope);
      weights[r] = sample.figure(r, GradientPass.WEIGHT);
      mobility[r] = sample.figure(r, GradientPass.CURVATURE);
    }
    double[] y = Vectors.times(weights, slopes[0]);
    Gram whole = at.rows().hessian();
    DesignMatrix design =
        sample.isWhole() && Arrays.equals(mobility, whole.weights())
            ? whole.design()
            : DesignMatrix.of(sample.rows(), h.intercept());
    ColumnSums others = others(at, sample.rows(), y);
    Function<IntPredicate, SlopeRepair> inColumns =
        columns ->
            new SlopeRepair(
                sample.rows(),
                design,
                Vectors.all(count),
                Vectors.times(weights, slopes[1]),
                Vectors.times(weights, slopes[2]),
                mobility,
                others,
                columns,
                0);
    inColumns.apply(isRepaired).cancel(y, at.x(), h, cancellation);
    double[] repaired = new double[count];
    for (int r = 0; r < count; r++) {
      repaired[r] = Math.max(slopes[1][r], Math.min(slopes[2][r], y[r] / weights[r]));
    }
    return new Repair(repaired, () -> inColumns.apply(isNeeded).error(y, at.x(), h));
  }

  /** The gradient without some rows. It is exactly zero in a column that only they have. */
  private static ColumnSums others(Evaluated at, Matrix rows, double[] y) {
    ColumnSums own = new ColumnSums(at.x().length);
    own.addRows(rows, y);
    own.addMagnitudes(rows, y);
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
