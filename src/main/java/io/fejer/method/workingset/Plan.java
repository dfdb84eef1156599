package io.fejer.method.workingset;

import io.fejer.linalg.Vectors;
import io.fejer.model.Problem;
import io.fejer.model.constraint.CustomConstraint;
import io.fejer.model.constraint.LinearConstraint;
import io.fejer.model.loss.CustomLoss;
import io.fejer.model.loss.MaxAbsolute;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.RowTerm;
import io.fejer.model.term.LinearTerm;
import io.fejer.model.term.Term;
import java.util.ArrayList;
import java.util.List;

/**
 * A problem's row terms and constraints, sorted by how the restricted problem stands in for them.
 */
record Plan(
    Problem problem, List<Family> families, List<MeanLoss> losses, List<CustomLoss> customLosses) {
  static Plan of(Problem problem) {
    List<Family> families = new ArrayList<>();
    List<MeanLoss> losses = new ArrayList<>();
    List<CustomLoss> customLosses = new ArrayList<>();
    problem.constraints().forEach(constraint -> families.add(new Family(constraint, null)));
    for (RowTerm term : problem.rowTerms()) {
      if (term instanceof MaxAbsolute max && max.weight() > 0) {
        families.add(
            new Family(new LinearConstraint(max.table(), max.target(), max.target()), max));
      } else if (term instanceof MeanLoss loss && loss.weight() > 0) {
        losses.add(loss);
      } else if (term instanceof CustomLoss custom && custom.weight() > 0) {
        customLosses.add(custom);
      }
    }
    return new Plan(problem, List.copyOf(families), List.copyOf(losses), List.copyOf(customLosses));
  }

  /** Whether some function is known only by its cuts. */
  boolean hasCuts() {
    return !customLosses.isEmpty()
        || families.stream().anyMatch(family -> family.constraint() instanceof CustomConstraint);
  }

  /** A bound that needs no multipliers, where every term but a constant is nonnegative; or -inf. */
  double evidentBound() {
    double bound = customLosses.isEmpty() ? 0 : Double.NEGATIVE_INFINITY;
    for (Term term : problem.terms()) {
      if (term instanceof LinearTerm linear) {
        bound +=
            Vectors.largestMagnitude(linear.coefficients()) == 0
                ? linear.constant()
                : Double.NEGATIVE_INFINITY;
      }
    }
    return bound;
  }
}
