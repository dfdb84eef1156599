package io.fejer.conic;

import io.fejer.linalg.PackedRows;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.linalg.WeightedRows;
import java.util.Arrays;

/** Newton's equations for {@link SecondOrderCones}, where D = W^2 for each cone's scaling W. */
final class SecondOrderLinearization implements Cone.Linearization, KktSolver.Block {
  private final SecondOrderCones cones;
  private final int width;
  private final double[] s;
  private final NesterovToddScaling[] scalings;

  SecondOrderLinearization(SecondOrderCones cones, double[] s, double[] y) {
    this.cones = cones;
    this.s = s;
    width = cones.width();
    scalings = new NesterovToddScaling[cones.degree()];
    for (int c = 0; c < scalings.length; c++) {
      scalings[c] = new NesterovToddScaling(width);
      scalings[c].moveTo(s, c * width, y, c * width);
    }
  }

  @Override
  public KktSolver.Block block() {
    return this;
  }

  @Override
  public PackedRows rows() {
    return cones.rows().matrix();
  }

  /**
   * The inverse of D is (2 w w' - J) / eta^2, with J = diag(1, -1, ..., -1) and the tail of w
   * negated. Under a constant head, that gives M'M and one more row. Otherwise it takes every row
   * of inverse(W) G, since J would subtract.
   */
  @Override
  public void addNormalRows(WeightedRows rows) {
    double shapeWeight = 0;
    for (int c = 0; c < scalings.length; c++) {
      NesterovToddScaling scaling = scalings[c];
      if (cones.hasHead(c)) {
        for (int r = 0; r < width; r++) {
          double[] axis = Row.single(r, 1).toArray(width);
          Lorentz.rotate(scaling.w(), -1, 1, axis, 0);
          rows.add(combination(c, axis, rows.dimension()), scaling.weight());
        }
      } else {
        rows.add(combination(c, scaling.w(), rows.dimension()), 2 * scaling.weight());
        shapeWeight += scaling.weight();
      }
    }
    for (int r = 1; r < width && scalings.length > 0; r++) {
      rows.add(rows().row(r), shapeWeight);
    }
  }

  private Row combination(int c, double[] scales, int dimension) {
    double[] sum = new double[dimension];
    for (int r = 0; r < width; r++) {
      rows().row(c * width + r).addTo(sum, scales[r]);
    }
    return Row.dense(sum);
  }

  @Override
  public double[] weigh(double[] values) {
    double[] weighed = values.clone();
    for (int c = 0; c < scalings.length; c++) {
      scalings[c].undo(weighed, c * width);
      scalings[c].undo(weighed, c * width);
    }
    return weighed;
  }

  @Override
  public double[] rightHandSide(Cone.Target target, double[] residual) {
    double[] rhs = Vectors.plus(Vectors.scaled(-target.share(), residual), -target.decay(), s);
    for (int c = 0; c < scalings.length && target.mu() > 0; c++) {
      double[] ds = part(target.predicted().s(), c);
      double[] change = part(target.predicted().y(), c);
      scalings[c].undo(ds, 0);
      scalings[c].apply(change, 0);
      Lorentz.multiply(ds, change);
      change[0] -= target.mu();
      scalings[c].toSlackChange(change);
      for (int r = 0; r < width; r++) {
        rhs[c * width + r] -= change[r];
      }
    }
    return rhs;
  }

  @Override
  public ConeVariables complete(
      Cone.Target target, double[] residual, double[] image, double[] dz) {
    return new ConeVariables(
        dz, Vectors.plus(image, target.share(), residual), Vectors.scaled(-1, dz));
  }

  @Override
  public double steepness(ConeVariables direction) {
    double steepest = 0;
    for (int c = 0; c < scalings.length; c++) {
      steepest =
          Math.max(steepest, scalings[c].steepness(part(direction.s(), c), part(direction.y(), c)));
    }
    return steepest;
  }

  private double[] part(double[] all, int c) {
    return Arrays.copyOfRange(all, c * width, (c + 1) * width);
  }
}
