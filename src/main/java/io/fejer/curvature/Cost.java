package io.fejer.curvature;

import io.fejer.linalg.FactorCost;

/**
 * The one cost model. Its unit is an operation of a dense kernel, of which a core does about ten
 * thousand million a second. The other prices are rounded from timings of those steps beside it.
 */
public final class Cost {
  /** About what a driver does in a second. */
  public static final double SECOND = 1e10;

  /** A few milliseconds, which are lost in the rest of any solve. */
  public static final double UNNOTICED = 2e7;

  /** What the first sparse factor of a process loses to the JIT, at the least. */
  public static final double WARM_UP = 5e8;

  /** One visit to an entry of a sparse matrix, or of a vector that does not fit the cache. */
  public static final double ENTRY = 6;

  /** Working out the loss of one row, with an exponential. */
  public static final double ROW = 400;

  /** Setting up one entry of a sparse factor, beside its arithmetic. */
  public static final double FACTOR_ENTRY = 30;

  /** Finding the fill-reducing order, for each entry of the pattern. */
  public static final double ORDERING = 300;

  /** Finding where the factor's entries are, for each entry of the pattern. */
  public static final double ANALYSIS = 600;

  /** Conjugate gradients seldom get by with fewer products than this. */
  public static final int FEW_PRODUCTS = 25;

  /** The same on a large sparse matrix, whose long columns are preconditioned. */
  public static final int PRECONDITIONED_PRODUCTS = 8;

  private Cost() {}

  /** Fetching a row at random from memory. */
  private static final double MISS = 1000;

  /** The entries beyond which a matrix is no longer in the cache. */
  public static final double CACHED_ENTRIES = 1 << 21;

  /**
   * Fetching each row of a sparse matrix once for each of its entries, as summing A'WA by columns
   * does.
   */
  public static double gathering(double entries) {
    return MISS * Math.max(0, entries - CACHED_ENTRIES);
  }

  /** A product with A'WA. */
  public static double product(double rows, double columns, double entries) {
    return ENTRY * (2 * entries + rows + 4 * columns);
  }

  /** A pass that sums a loss and its gradient. */
  public static double pass(double rows, double columns, double entries) {
    return ROW * rows + 2 * product(rows, columns, entries);
  }

  /** Adding w a a' to a dense square: by its pairs of entries, or by a dense kernel. */
  public static double square(double entries, double columns) {
    return Math.min(ENTRY * entries * entries / 2, columns * columns) + ENTRY * entries;
  }

  /** The sum of these squares, and its Cholesky factor. */
  public static FactorCost dense(double squares, double columns) {
    FactorCost factor = FactorCost.dense(columns);
    return new FactorCost(
        factor.entries(), squares + factor.operations() + ENTRY * factor.entries());
  }

  /** A sparse factor, once it is ordered. */
  public static double sparse(FactorCost factor) {
    return factor.operations() + FACTOR_ENTRY * factor.entries();
  }
}
