package io.fejer.method.workingset;

import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.method.conic.Cones;
import io.fejer.method.conic.Rays;
import io.fejer.model.constraint.BallConstraint;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.constraint.CustomConstraint;
import io.fejer.model.constraint.EllipsoidConstraint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Writes kept rows into a draft. */
final class FamilyParts {
  private static final double INFINITE = Double.POSITIVE_INFINITY;

  /** Products that cancel say little of a row's scale, so they count for only this much. */
  private static final double CANCELLING = 1e-4;

  private FamilyParts() {}

  /** Adds a constraint's rows, each loosened by a share of its own scale. */
  static void addConstraint(Draft draft, Constraint constraint, List<KeptRow> rows, double slack) {
    if (constraint instanceof BallConstraint) {
      addRound(draft, constraint, draft.identity(), rows, slack, "radius", 1);
    } else if (constraint instanceof EllipsoidConstraint ellipsoid) {
      // The cone bounds the root of the user's quadratic, which has twice its slope there.
      addRound(draft, constraint, ellipsoid.matrix().factor(), rows, slack, "ellipsoid", 0.5);
    } else {
      boolean custom = constraint instanceof CustomConstraint;
      for (KeptRow row : rows) {
        // A user's function is judged by its value, not by its cut's scale.
        double activity =
            custom || slack == 0 ? 0 : CANCELLING * Rays.magnitude(row.a(), draft.center());
        DoubleUnaryOperator room =
            bound ->
                slack == 0
                    ? 0
                    : slack * Math.min(custom ? 1 : INFINITE, Math.max(Math.abs(bound), activity));
        draft.bound(
            row.a(),
            row.radius() > 0 ? draft.norm() : -1,
            row.radius(),
            row.lower() - room.applyAsDouble(row.lower()),
            row.upper() + room.applyAsDouble(row.upper()),
            new Draft.Label(constraint.table(), row.position(), null, 1));
      }
    }
  }

  private static void addRound(
      Draft draft,
      Constraint constraint,
      List<Row> shape,
      List<KeptRow> rows,
      double slack,
      String side,
      double factor) {
    Cones cones = new Cones(shape, -1, new ArrayList<>());
    List<Draft.@Nullable Label> labels = new ArrayList<>();
    for (KeptRow row : rows) {
      double[] offset = row.a().toArray(draft.center().length);
      Vectors.addScaled(offset, -1, draft.center());
      cones.balls().add(new Cones.Ball(cones.image(offset), row.radius() * (1 + slack)));
      labels.add(new Draft.Label(constraint.table(), row.position(), side, factor));
    }
    draft.add(cones, labels);
  }

  /**
   * Adds a term that is the largest excess of its rows: a max-absolute term, or a user's loss by
   * its cuts. Returns the variable that stands for that excess.
   */
  static int addLargest(Draft draft, double weight, List<KeptRow> rows) {
    int largest = draft.variable(weight);
    for (KeptRow row : rows) {
      draft.bound(row.a(), largest, -1, -INFINITE, row.upper(), null);
      draft.bound(row.a(), largest, 1, row.lower(), INFINITE, null);
    }
    return largest;
  }
}
