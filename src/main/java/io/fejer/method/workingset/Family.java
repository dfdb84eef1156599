package io.fejer.method.workingset;

import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.method.conic.Rays;
import io.fejer.model.constraint.BallConstraint;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.constraint.CustomConstraint;
import io.fejer.model.constraint.EllipsoidConstraint;
import io.fejer.model.constraint.LinearConstraint;
import io.fejer.model.constraint.RobustConstraint;
import io.fejer.model.loss.MaxAbsolute;
import io.fejer.model.rows.Block;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Rows that enter the restricted problem when they are violated: a constraint's, or those of a
 * max-absolute term, which are the constraints {@code abs(target - a.x) <= t} on a variable t.
 *
 * @param term that term, or null for a true constraint
 */
record Family(Constraint constraint, @Nullable MaxAbsolute term) implements Serializable {
  /** Row i as the driver keeps it. A user's function is kept as its cut at x. */
  KeptRow keep(Block block, int i, double[] x) {
    double none = Double.NEGATIVE_INFINITY;
    long position = block.position() + i;
    if (constraint instanceof CustomConstraint) {
      Row d = constraint.subgradient(block, i, 0, x, 0);
      return KeptRow.of(position, d, none, d.dot(x) - constraint.measure(block, i, x), 0);
    }
    Row a = block.matrix().row(i);
    if (constraint instanceof LinearConstraint linear) {
      return KeptRow.of(position, a, linear.lower().at(block, i), linear.upper().at(block, i), 0);
    }
    if (constraint instanceof RobustConstraint robust) {
      return KeptRow.of(
          position, a, none, robust.upper().at(block, i), robust.radius().at(block, i));
    }
    return KeptRow.of(
        position,
        a,
        none,
        -none,
        constraint instanceof BallConstraint ball ? ball.radius().at(block, i) : 1);
  }

  /** Whether the rows are the centers of balls or ellipsoids, and not coefficients. */
  boolean isRound() {
    return constraint instanceof BallConstraint || constraint instanceof EllipsoidConstraint;
  }

  /** Whether a row bounds anything. */
  boolean canBind(KeptRow row) {
    return isRound() || Double.isFinite(row.lower()) || Double.isFinite(row.upper());
  }

  /** What an excess is divided by to rank it, so that the units of a row have no effect. */
  double length(Block block, int i, double[] units) {
    if (isRound() || constraint instanceof CustomConstraint) {
      return 1;
    }
    // Norms differ less from row to row than largest entries do, but their squares may leave range.
    double norm = block.matrix().productNorm(i, units);
    return norm > 1e-150 && norm < 1e150 ? norm : block.matrix().largestProduct(i, units);
  }

  /** Whether a row is violated by more than the restricted solver's own error. A cut never is. */
  boolean isAnyBroken(List<KeptRow> rows, double[] x, double allowance, double[] units) {
    for (KeptRow row : rows) {
      if (isBroken(row, x, allowance, units)) {
        return true;
      }
    }
    return false;
  }

  private boolean isBroken(KeptRow row, double[] x, double allowance, double[] units) {
    if (isRound()) {
      return score(row, x, allowance, units) > 1e-10 * row.radius();
    }
    double excess = row.excess(x) - allowance;
    return excess > 0
        && !(constraint instanceof CustomConstraint)
        && excess
            > 4e-15 * (row.boundSize() + Rays.magnitude(row.a(), x))
                + 1e-10 * Rays.magnitude(row.a(), units);
  }

  /** The rank of a kept row, negative where it holds. */
  double score(KeptRow row, double[] x, double allowance, double[] units) {
    if (isRound()) {
      double[] offset = x.clone();
      row.a().addTo(offset, -1);
      return constraint instanceof EllipsoidConstraint ellipsoid
          ? ellipsoid.matrix().form(offset) - 1
          : Vectors.norm(offset) - row.radius();
    }
    return (row.excess(x) - allowance)
        / Math.max(Double.MIN_NORMAL, Rays.magnitude(row.a(), units));
  }
}
