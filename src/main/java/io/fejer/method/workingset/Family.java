package io.fejer.method.workingset;

import io.fejer.linalg.Rounding;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.constraint.ConstraintRow;
import io.fejer.model.rows.DataStatistics;
import java.io.Serializable;
import java.util.List;

/**
 * Rows that enter the master problem when they are violated. For a term of the objective, they are
 * the constraints {@code excess(x) <= t} on an epigraph variable t.
 *
 * @param weight the cost of t
 */
record Family(Constraint constraint, Role role, double weight) implements Serializable {
  enum Role {
    CONSTRAINT,
    /** The rows of a term that is their largest excess. */
    MAXIMUM,
    /** The tangents of a user's loss, one from each pass. */
    ORACLE
  }

  boolean isOracle() {
    return role == Role.ORACLE || constraint.isOracle();
  }

  /** The number of variables that its rows can depend on. */
  int span(DataStatistics statistics, int dimension) {
    return isOracle() ? dimension : statistics.span(constraint.table(), dimension);
  }

  /** The rows of its table. */
  long rows(DataStatistics statistics) {
    return role == Role.ORACLE ? 0 : statistics.table(constraint.table()).rows();
  }

  /**
   * The excess up to which a row holds at x: the least t that some rows allow, or 0 for a
   * constraint.
   */
  double epigraph(List<ConstraintRow> rows, double[] x) {
    double largest = role == Role.ORACLE ? Double.NEGATIVE_INFINITY : 0;
    for (int i = 0; i < rows.size() && role != Role.CONSTRAINT; i++) {
      largest = Math.max(largest, constraint.excess(rows.get(i), x));
    }
    return largest;
  }

  /** Whether a row is violated by more than rounding. */
  boolean isViolated(ConstraintRow row, double[] x, double epigraph) {
    double excess = constraint.excess(row, x) - epigraph;
    return excess > 0
        && excess > Rounding.FEW * (constraint.magnitude(row, x) + Math.abs(epigraph));
  }

  /** The rank of a row: its excess as a distance in units, which is negative where it holds. */
  double score(ConstraintRow row, double[] x, double epigraph, double[] units) {
    return (constraint.excess(row, x) - epigraph)
        / Math.max(Double.MIN_NORMAL, constraint.length(row, units));
  }
}
