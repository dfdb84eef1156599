package io.fejer.conic;

import io.fejer.linalg.Rounding;
import io.fejer.linalg.Vectors;

/** What {@link Cone#measure} finds in each of a cone's rows, beside the rows' magnitudes. */
record RowErrors(double[] excesses, double[] gaps, double[] magnitudes) {
  static RowErrors of(Cone cone, double[] x, double[] t, double[] z) {
    RowErrors errors =
        new RowErrors(new double[t.length], new double[t.length], cone.rows().magnitudes(x));
    cone.measure(
        t, z, Vectors.scaled(Rounding.FEW, errors.magnitudes), errors.excesses, errors.gaps);
    return errors;
  }
}
