package io.fejer.model.domain;

import io.fejer.linalg.Vectors;
import java.util.Arrays;

/** The nonnegative points whose coordinates sum to a positive total. */
public record Simplex(double total) implements Domain {
  @Override
  public double[] shrinkOnto(double[] x, double[] thresholds) {
    // abs(u_j) = u_j on this set. Measuring from the largest value keeps the total from being
    // lost in rounding when x is far away.
    double[] shifted = Vectors.minus(x, thresholds);
    double top = Arrays.stream(shifted).max().orElseThrow();
    Arrays.setAll(shifted, j -> shifted[j] - top);
    double[] sorted = shifted.clone();
    Arrays.sort(sorted);
    double sum = 0;
    double level = -total;
    for (int j = sorted.length - 1; j >= 0 && sorted[j] > level; j--) {
      sum += sorted[j];
      level = (sum - total) / (sorted.length - j);
    }
    for (int j = 0; j < shifted.length; j++) {
      shifted[j] = Math.max(0, shifted[j] - level);
    }
    return shifted;
  }

  @Override
  public double violation(double[] x) {
    double lowest = Arrays.stream(x).min().orElseThrow();
    return Math.max(Math.abs(Arrays.stream(x).sum() - total), -lowest) / total;
  }
}
