package io.fejer.model.domain;

import com.fasterxml.jackson.annotation.JsonTypeName;
import io.fejer.linalg.Roots;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.model.ConicForm;
import io.fejer.model.constraint.BallConstraint;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.constraint.Cut;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.Column;
import io.fejer.model.term.L1Norm;
import java.util.Arrays;
import java.util.List;

/** The points within a positive Euclidean radius of a center. */
@JsonTypeName("ball")
public record Ball(double[] center, double radius) implements Domain {
  @Override
  public double[] shrinkOnto(double[] x, double[] thresholds) {
    // With multiplier t on the ball, the problem separates by coordinate.
    double t =
        Roots.least(1e150, s -> Vectors.distance(pulled(x, thresholds, s), center) <= radius);
    return pulled(x, thresholds, t);
  }

  private double[] pulled(double[] x, double[] thresholds, double t) {
    double[] u = new double[x.length];
    Arrays.setAll(u, j -> L1Norm.shrink(x[j] + t * center[j], thresholds[j]) / (1 + t));
    return u;
  }

  @Override
  public double[] project(double[] x) {
    double distance = Vectors.distance(x, center);
    return distance <= radius
        ? x.clone()
        : Vectors.plus(center, radius / distance, Vectors.minus(x, center));
  }

  @Override
  public double violation(double[] x) {
    return Math.max(0, Vectors.distance(x, center) / radius - 1);
  }

  @Override
  public ConicForm.Dual addConicForm(ConicForm form, int dimension) {
    return form.balls(Row.identity(dimension), List.of(center), new double[] {radius}).get(0);
  }

  @Override
  public int multiplierLength(int dimension) {
    return dimension;
  }

  @Override
  public Cut cut(double[] multiplier, double[] x) {
    Constraint same = new BallConstraint(-1, Column.of(radius));
    return same.cut(same.copy(Block.ofRow(center), 0, x), multiplier, x);
  }
}
