package io.fejer.method.multipliers;

import io.fejer.curvature.Gram;
import io.fejer.curvature.SplitGram;
import io.fejer.design.Matrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.method.DriverTerms;
import io.fejer.method.newton.NewtonStep;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A model B of the Hessian: the rows, the quadratic terms, the ridge, damping, and a BFGS update
 * for each recent step, which makes up for what a sample missed.
 *
 * @param isHeld whether the driver has all the rows, so that they are the same in every step
 */
record HessianModel(
    Evaluated at, DriverTerms h, boolean isHeld, Controls controls, Cancellation cancellation)
    implements NewtonStep.Hessian {
  @Override
  public double[] diagonal() {
    return at.diagonal();
  }

  @Override
  public int rows() {
    return at.rows().hessian().weights().length;
  }

  /** Working sets under l1 change from step to step, so a tall table is compressed whole. */
  private Gram ofRows() {
    Gram whole = at.rows().hessian();
    return at.rows().isExact() && whole.design().isTall() && h.hasL1()
        ? whole.design().compressed(whole.weights(), cancellation)
        : whole;
  }

  private double[] shifts(int[] columns) {
    double[] shifts = new double[columns.length];
    for (int c = 0; c < shifts.length; c++) {
      int j = columns[c];
      boolean wouldRunOff =
          at.diagonal()[j] == 0
              && at.gradient()[j] + h.penalty(j).subgradient(at.x()[j], at.gradient()[j]) != 0;
      shifts[c] =
          2 * h.penalty(j).ridge()
              + (wouldRunOff && controls.damping() == 0 ? 1 : controls.damping())
                  / at.augmentation().inverseMetric()[j];
    }
    return shifts;
  }

  @Override
  public Optional<SplitGram> split(int[] columns) {
    Gram whole = at.rows().hessian();
    return isHeld && !whole.design().isTall() && h.quadratics().isEmpty()
        ? SplitGram.of(whole.design(), whole.weights(), columns, shifts(columns))
        : Optional.empty();
  }

  @Override
  public Gram in(int[] columns) {
    double[] shifts = shifts(columns);
    List<Gram> parts = new ArrayList<>(at.rows().summed().apply(columns));
    if (parts.isEmpty() || rows() > 0) {
      parts.add(ofRows().in(columns));
    }
    parts.set(0, parts.get(0).plus(shifts));
    h.quadratics().forEach(quadratic -> parts.add(quadratic.in(columns)));
    for (Secant secant : controls.secants()) {
      double[] s = Vectors.gather(secant.step(), columns);
      double[] y =
          Vectors.plus(Vectors.gather(secant.change(), columns), 1, Vectors.times(shifts, s));
      double[] image = new double[s.length];
      parts.forEach(part -> Vectors.addScaled(image, 1, part.multiply(s)));
      // B + y y' / (y.s) - B s s' B / (s.B s)
      if (Vectors.dot(y, s) > 0 && Vectors.dot(image, s) > 0) {
        parts.add(
            Gram.of(
                Matrix.of(List.of(Row.dense(y), Row.dense(image)), s.length),
                new double[] {1 / Vectors.dot(y, s), -1 / Vectors.dot(image, s)}));
      }
    }
    return parts.size() == 1 ? parts.get(0) : Gram.sum(parts, columns.length);
  }
}
