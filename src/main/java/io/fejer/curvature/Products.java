package io.fejer.curvature;

import io.fejer.design.Matrix;
import io.fejer.linalg.Cores;

/** Products with long sparse matrices, on all the cores. */
public final class Products {
  private Products() {}

  /** A x, with the bits that {@link Matrix#multiply} gives. */
  public static double[] of(Matrix rows, double[] x) {
    if (!rows.isSparse()) {
      return rows.multiply(x);
    }
    double[] product = new double[rows.rows()];
    // A solve starts at zero.
    if (isZero(x)) {
      return product;
    }
    int parts = Cores.parts(rows.entries(), 0);
    Cores.run(
        parts,
        part ->
            rows.multiply(x, rows.startOf(part, parts), rows.startOf(part + 1, parts), product));
    return product;
  }

  private static boolean isZero(double[] x) {
    for (double value : x) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }
}
