package io.fejer.example;

import io.fejer.model.ProxFunction;
import java.util.Arrays;

/** h(x) = |x|, as a term whose prox is known: it shortens x by the step, or takes it to zero. */
public class EuclideanNorm implements ProxFunction {
  @Override
  public double value(double[] x, double[] row) {
    return length(x);
  }

  @Override
  public double[] subgradient(double[] x, double[] row, double epsilon) {
    return withLength(x, 1);
  }

  @Override
  public double[] prox(double[] x, double step) {
    return withLength(x, Math.max(0, length(x) - step));
  }

  private static double length(double[] x) {
    return Math.sqrt(Arrays.stream(x).map(entry -> entry * entry).sum());
  }

  /** The vector of that length along x, or zero if x is. */
  private static double[] withLength(double[] x, double wanted) {
    double length = length(x);
    return Arrays.stream(x).map(entry -> length == 0 ? 0 : entry * wanted / length).toArray();
  }
}
