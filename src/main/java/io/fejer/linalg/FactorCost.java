package io.fejer.linalg;

import java.util.Locale;

/**
 * What a factorization takes.
 *
 * @param entries the numbers that the factor holds
 * @param operations the multiplications and additions that make it
 */
public record FactorCost(double entries, double operations) {
  /**
   * A step, its polish, a repair and partial sums may each hold as much, and the rows need room
   * beside them.
   */
  private static final double HEAP_SHARE = 0.1;

  /** That of a dense Cholesky factor, which is held as a square. */
  public static FactorCost dense(double size) {
    return new FactorCost(size * size, size * size * size / 3);
  }

  public double bytes() {
    return Double.BYTES * entries;
  }

  /** Whether there is room for it in a heap of this size, and in one array. */
  public boolean fitsIn(long heap) {
    return bytes() <= HEAP_SHARE * heap && entries < Integer.MAX_VALUE / 2.0;
  }

  /**
   * Makes sure that it fits in this JVM.
   *
   * @throws TooLargeException if it does not
   */
  public void requireRoom() {
    if (!fitsIn(Runtime.getRuntime().maxMemory())) {
      throw new TooLargeException(
          String.format(
              Locale.ROOT,
              "a factor with %s needs a heap of %.1f GB on the driver, which has %.1f GB",
              this,
              bytes() / HEAP_SHARE / 1e9,
              Runtime.getRuntime().maxMemory() / 1e9));
    }
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%,.0f MB and %.2g operations", bytes() / 1e6, operations);
  }

  /** A factorization was foreseen not to fit, and was not begun. */
  public static final class TooLargeException extends RuntimeException {
    TooLargeException(String message) {
      super(message);
    }
  }
}
