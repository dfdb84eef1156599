package io.fejer.conic;

import io.fejer.linalg.Rounding;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import java.util.Arrays;

/**
 * Gives the exact value to each variable that has one: its bound, if that is active, and otherwise
 * zero, if it is all but zero and no row minds.
 */
final class ExactValues {
  /** A value below this share of its unit may be the noise of a factorization. */
  private static final double NOISE = 1e-12;

  private ExactValues() {}

  static double[] of(ConicProblem problem, Scaling scaling, double[] x, double[][] z) {
    double[] pinned = x.clone();
    pin(problem, z, pinned);
    double[] exact = pinned.clone();
    double level = NOISE * Math.max(1, scaling.inUnits(x));
    for (int j = 0; j < x.length; j++) {
      exact[j] = Math.abs(x[j]) <= level * scaling.units()[j] ? 0 : exact[j];
    }
    pin(problem, z, exact);
    boolean changed = !Arrays.equals(exact, pinned);
    while (changed) {
      changed = restoreWhereRowsMind(problem, pinned, z, exact);
    }
    return exact;
  }

  private static void pin(ConicProblem problem, double[][] z, double[] x) {
    for (int k = 0; k < z.length; k++) {
      problem.cones().get(k).pin(z[k], x);
    }
  }

  /** In each row that the zeros made worse, gives the largest term its value back. */
  private static boolean restoreWhereRowsMind(
      ConicProblem problem, double[] x, double[][] z, double[] exact) {
    double[] zeroed = exact.clone();
    // The objective of an exact fit is mere rounding, so the multipliers' terms are counted too.
    double terms = Math.abs(problem.value(x));
    for (int k = 0; k < z.length; k++) {
      terms += Vectors.magnitude(z[k], problem.cones().get(k).rows().magnitudes(x));
    }
    double negligibleGap = Rounding.FEW * terms;
    for (int k = 0; k < z.length; k++) {
      Cone cone = problem.cones().get(k);
      RowErrors before = RowErrors.of(cone, x, cone.rows().values(x), z[k]);
      RowErrors after = RowErrors.of(cone, zeroed, cone.rows().values(zeroed), z[k]);
      for (int i = 0; i < z[k].length; i++) {
        if (after.excesses()[i] > before.excesses()[i] + NOISE * after.magnitudes()[i]
            || after.gaps()[i] > before.gaps()[i] + negligibleGap) {
          restoreLargest(cone.rows().row(i), x, zeroed, exact);
        }
      }
    }
    return !Arrays.equals(exact, zeroed);
  }

  private static void restoreLargest(Row row, double[] x, double[] zeroed, double[] exact) {
    int largest = -1;
    double size = 0;
    for (int n = 0; n < row.values().length; n++) {
      double term = Math.abs(row.values()[n] * (x[row.index(n)] - zeroed[row.index(n)]));
      if (term > size) {
        size = term;
        largest = row.index(n);
      }
    }
    if (largest >= 0) {
      exact[largest] = x[largest];
    }
  }
}
