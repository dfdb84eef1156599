package io.fejer.model.domain;

import com.fasterxml.jackson.annotation.JsonTypeName;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.model.ConicForm;
import io.fejer.model.Copies;
import io.fejer.model.constraint.Cut;
import io.fejer.model.term.L1Norm;
import java.util.stream.IntStream;

/** lower <= x <= upper, where any bound may be infinite. */
@JsonTypeName("box")
public record Box(double[] lower, double[] upper) implements Domain {
  public static Box everywhere(int dimension) {
    return new Box(
        Vectors.filled(dimension, Double.NEGATIVE_INFINITY),
        Vectors.filled(dimension, Double.POSITIVE_INFINITY));
  }

  @Override
  public double[] shrinkOnto(double[] x, double[] thresholds) {
    double[] u = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      u[j] = Math.min(upper[j], Math.max(lower[j], L1Norm.shrink(x[j], thresholds[j])));
    }
    return u;
  }

  @Override
  public double violation(double[] x) {
    double worst = 0;
    for (int j = 0; j < x.length; j++) {
      if (!(x[j] > lower[j] && x[j] < upper[j])) {
        double excess = Math.max(lower[j] - x[j], x[j] - upper[j]);
        worst = Math.max(worst, excess / Math.max(1, Math.abs(x[j])));
      }
    }
    return worst;
  }

  @Override
  public boolean isBounded() {
    return Vectors.isFinite(lower) && Vectors.isFinite(upper);
  }

  @Override
  public Box bounds(int dimension) {
    return this;
  }

  @Override
  public ConicForm.Dual addConicForm(ConicForm form, int dimension) {
    return z -> new double[0];
  }

  @Override
  public int multiplierLength(int dimension) {
    return 0;
  }

  @Override
  public Cut cut(double[] multiplier, double[] x) {
    return Cut.linear(Row.dense(multiplier), 0, 0, x, 1);
  }

  @Override
  public boolean holdsRay(double[] d) {
    return IntStream.range(0, d.length)
        .allMatch(j -> d[j] == 0 || Double.isInfinite(d[j] > 0 ? upper[j] : lower[j]));
  }

  @Override
  public Box copied(Copies copies) {
    return new Box(
        copies.repeat(lower, Double.NEGATIVE_INFINITY),
        copies.repeat(upper, Double.POSITIVE_INFINITY));
  }
}
