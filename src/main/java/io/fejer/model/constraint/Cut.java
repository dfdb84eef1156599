package io.fejer.model.constraint;

import io.fejer.linalg.Row;
import io.fejer.linalg.Slice;

/**
 * An affine function that is at most {@code weight} times a row's excess, seen from a point x.
 *
 * @param slopeMagnitudes for each entry of the slope, the magnitudes that were added up to give it
 * @param value its value at x; minus infinity if the multiplier is not one of this row's
 * @param magnitude the sum of the magnitudes of the terms of that value
 * @param weight the multiplier as users see it: the rate at which loosening the row pays
 * @param side what names the inequality within the row
 * @param scale what the row's excess is divided by to give its violation
 */
public record Cut(
    Row slope,
    Row slopeMagnitudes,
    double value,
    double magnitude,
    double weight,
    String side,
    double scale) {
  /** y (a.x - bound). */
  public static Cut linear(Row a, double y, double bound, double[] x, double scale) {
    Row slope = a.scaled(y);
    return new Cut(
        slope,
        slope,
        y * (a.dot(x) - bound),
        Math.abs(y) * (a.magnitude(x) + Math.abs(bound)),
        Math.abs(y),
        y > 0 ? "upper" : "lower",
        scale);
  }

  /** The same function, as the cut of another kind of row. */
  public Cut named(double newWeight, String newSide) {
    return new Cut(slope, slopeMagnitudes, value, magnitude, newWeight, newSide, scale);
  }

  /** The same function of a slice of more variables. */
  public Cut on(Slice slice) {
    return new Cut(
        slice.place(slope), slice.place(slopeMagnitudes), value, magnitude, weight, side, scale);
  }
}
