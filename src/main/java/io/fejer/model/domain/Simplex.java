package io.fejer.model.domain;

import com.fasterxml.jackson.annotation.JsonTypeName;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.model.ConicForm;
import io.fejer.model.constraint.Cut;
import java.util.Arrays;

/** The nonnegative points whose coordinates sum to a positive total. */
@JsonTypeName("simplex")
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

  @Override
  public Box bounds(int dimension) {
    return new Box(new double[dimension], Vectors.filled(dimension, Double.POSITIVE_INFINITY));
  }

  @Override
  public ConicForm.Dual addConicForm(ConicForm form, int dimension) {
    return form.linear(Row.dense(Vectors.filled(dimension, 1)), total, total);
  }

  @Override
  public int multiplierLength(int dimension) {
    return 1;
  }

  /** y (sum of x - total). */
  @Override
  public Cut cut(double[] multiplier, double[] x) {
    return Cut.linear(Row.dense(Vectors.filled(x.length, 1)), multiplier[0], total, x, total)
        .named(Math.abs(multiplier[0]), "total");
  }
}
