package io.fejer.solve;

/**
 * Why the loop ended.
 *
 * @param ruleMet whether the method's own convergence rule was met
 */
record Ending(boolean ruleMet, String reason) {
  static Ending limit(String reason) {
    return new Ending(false, reason);
  }
}
