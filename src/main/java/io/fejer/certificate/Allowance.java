package io.fejer.certificate;

import io.fejer.linalg.Rounding;

/** What rounding may excuse. None of it grows without limit with a number that a claim chooses. */
final class Allowance {
  /** An objective counts as zero when its own terms have cancelled to this share of themselves. */
  static final double ZERO = 1e-12;

  /** A variable's rounding is excused up to this size, or to that which a constraint demands. */
  static final double FAR = 1e6;

  /** The share of its terms to which a column of A'y must cancel. */
  static final double BALANCED = 4 * Rounding.FEW;

  /** The relative error of a loss and of its weights, each summed over all rows block by block. */
  static final double LONG_SUM = 1e-11;

  /** However large its terms, a row may miss its bound by no more than this share of it. */
  static final double SHORTFALL = 1e-3;

  /** Below this, products may have underflowed, so no contradiction or descent counts. */
  static final double TINY = 1e-100;

  private Allowance() {}

  /** The magnitudes of x, cut off at a size. */
  static double[] within(double size, double[] x) {
    double[] sizes = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      sizes[j] = Math.min(size, Math.abs(x[j]));
    }
    return sizes;
  }
}
