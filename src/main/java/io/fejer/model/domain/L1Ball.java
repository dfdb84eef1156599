package io.fejer.model.domain;

import io.fejer.model.term.L1Norm;
import java.util.Arrays;

/** The points whose absolute values sum to at most a positive radius. */
public record L1Ball(double radius) implements Domain {
  @Override
  public double[] shrinkOnto(double[] x, double[] thresholds) {
    double[] u = new L1Norm(thresholds).prox(x, 1);
    if (violation(u) == 0) {
      return u;
    }
    double[] sizes = new Simplex(radius).project(Arrays.stream(u).map(Math::abs).toArray());
    Arrays.setAll(u, j -> sizes[j] * Math.signum(x[j]));
    return u;
  }

  @Override
  public double violation(double[] x) {
    return Math.max(0, Arrays.stream(x).map(Math::abs).sum() / radius - 1);
  }
}
