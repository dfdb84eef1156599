package io.fejer.model.domain;

import com.fasterxml.jackson.annotation.JsonTypeName;
import io.fejer.linalg.Rounding;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.model.ConicForm;
import io.fejer.model.constraint.Cut;
import io.fejer.model.term.L1Norm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The points whose absolute values sum to at most a positive radius. */
@JsonTypeName("l1-ball")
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

  /** One more variable bounds each abs(x_j), and those sum to at most the radius. */
  @Override
  public ConicForm.Dual addConicForm(ConicForm form, int dimension) {
    int[] sizes = new int[dimension];
    List<ConicForm.Dual> sides = new ArrayList<>();
    for (int j = 0; j < dimension; j++) {
      sizes[j] = form.variable();
      sides.add(form.linear(Row.single(j, 1).with(sizes[j], -1), Double.NEGATIVE_INFINITY, 0));
      sides.add(form.linear(Row.single(j, 1).with(sizes[j], 1), 0, Double.POSITIVE_INFINITY));
    }
    form.linear(new Row(sizes, Vectors.filled(dimension, 1)), Double.NEGATIVE_INFINITY, radius);
    return z ->
        IntStream.range(0, dimension)
            .mapToDouble(j -> netOf(sides.get(2 * j).in(z)[0], sides.get(2 * j + 1).in(z)[0]))
            .toArray();
  }

  private static double netOf(double above, double below) {
    return Rounding.beyond(above + below, above - below);
  }

  @Override
  public int multiplierLength(int dimension) {
    return dimension;
  }

  /** w.x - radius max abs(w_j), by Hoelder's inequality. */
  @Override
  public Cut cut(double[] w, double[] x) {
    double weight = Vectors.largestMagnitude(w);
    return new Cut(
        Row.dense(w),
        Row.dense(Vectors.filled(w.length, weight)),
        Vectors.dot(w, x) - weight * radius,
        Vectors.magnitude(w, x) + weight * radius,
        weight,
        "radius",
        radius);
  }
}
