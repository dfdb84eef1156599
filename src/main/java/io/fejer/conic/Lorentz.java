package io.fejer.conic;

/** The algebra of the second-order cone, whose vectors are (head, tail) with |tail| <= head. */
final class Lorentz {
  private Lorentz() {}

  private static double tailDot(double[] a, double[] b) {
    return tailDot(a, b, 0);
  }

  /** The product of the tails of a and of the vector that begins at {@code b[at]}. */
  private static double tailDot(double[] a, double[] b, int at) {
    double sum = 0;
    for (int r = 1; r < a.length; r++) {
      sum += a[r] * b[at + r];
    }
    return sum;
  }

  static double tailNorm(double[] a) {
    return Math.sqrt(tailDot(a, a));
  }

  /** The same for the vector of this width that begins at {@code a[at]}. */
  static double tailNorm(double[] a, int at, int width) {
    double sum = 0;
    for (int r = at + 1; r < at + width; r++) {
      sum += a[r] * a[r];
    }
    return Math.sqrt(sum);
  }

  /** sqrt(head^2 - |tail|^2). */
  static double measure(double[] a) {
    double tail = tailNorm(a);
    return Math.sqrt((a[0] - tail) * (a[0] + tail));
  }

  /** Replaces b by its Jordan product with a. */
  static void multiply(double[] a, double[] b) {
    double head = b[0];
    b[0] = a[0] * head + tailDot(a, b);
    for (int r = 1; r < a.length; r++) {
      b[r] = a[0] * b[r] + head * a[r];
    }
  }

  /** Replaces b by the u whose Jordan product with a is b. */
  static void divide(double[] a, double[] b) {
    double measure = measure(a);
    double head = (a[0] * b[0] - tailDot(a, b)) / measure / measure;
    double inverse = 1 / a[0];
    for (int r = 1; r < a.length; r++) {
      b[r] = inverse * (b[r] - head * a[r]);
    }
    b[0] = head;
  }

  /**
   * Applies to the vector that begins at {@code a[at]} the hyperbolic rotation that takes (1, 0) to
   * w, of measure 1, or with sign -1 its inverse; and then a scale.
   */
  static void rotate(double[] w, int sign, double scale, double[] a, int at) {
    double along = sign * tailDot(w, a, at);
    double shift = sign * (a[at] + along / (1 + w[0]));
    for (int r = 1; r < w.length; r++) {
      a[at + r] = scale * (a[at + r] + shift * w[r]);
    }
    a[at] = scale * (w[0] * a[at] + along);
  }

  /**
   * The reciprocal of the longest step that stays in the cone, or less than 0.
   *
   * @param unit the point that the step starts from, divided by its measure
   * @param d the direction, which is overwritten
   */
  static double steepness(double[] unit, double measure, double[] d) {
    rotate(unit, -1, 1, d, 0);
    return (tailNorm(d) - d[0]) / measure;
  }
}
