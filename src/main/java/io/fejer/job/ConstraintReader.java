package io.fejer.job;

import io.fejer.model.constraint.BallConstraint;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.constraint.CustomConstraint;
import io.fejer.model.constraint.EllipsoidConstraint;
import io.fejer.model.constraint.LinearConstraint;
import io.fejer.model.constraint.RobustConstraint;
import io.fejer.table.Rule;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads a constraint. Without {@code data}, it has the one row that the entry itself gives. */
final class ConstraintReader {
  private static final Map<String, Function<Entry, Constraint>> TYPES = new LinkedHashMap<>();

  static {
    TYPES.put("linear", ConstraintReader::linear);
    TYPES.put("ball", e -> new BallConstraint(centers(e), e.column("radius", Rule.POSITIVE)));
    TYPES.put(
        "robust-linear",
        e ->
            new RobustConstraint(
                coefficients(e),
                e.column("radius", Rule.NONNEGATIVE),
                e.column("upper", Rule.UPPER)));
    TYPES.put("ellipsoid", e -> new EllipsoidConstraint(centers(e), e.space().matrix(e.section())));
    TYPES.put("ordered", OrderedReader::read);
    TYPES.put(
        "custom",
        e ->
            new CustomConstraint(
                e.tableOr(() -> new double[e.space().count()]), FunctionReader.read(e)));
  }

  private ConstraintReader() {}

  static void read(Entry entry, ProblemBuilder problem) {
    String type =
        entry
            .section()
            .choice(
                "type",
                Stream.concat(TYPES.keySet().stream(), LimitReader.types().stream()).toList());
    Function<Entry, Constraint> rows = TYPES.get(type);
    if (rows == null) {
      LimitReader.read(entry, type, problem);
    } else {
      problem.add(rows.apply(entry));
    }
  }

  private static Constraint linear(Entry entry) {
    Section section = entry.section();
    int table = coefficients(entry);
    if (!section.has("lower") && !section.has("upper")) {
      section.finish();
      throw section.refusal("lower", "or upper is needed");
    }
    return new LinearConstraint(
        table,
        entry.column("lower", Rule.LOWER, Double.NEGATIVE_INFINITY),
        entry.column("upper", Rule.UPPER, Double.POSITIVE_INFINITY));
  }

  private static int coefficients(Entry entry) {
    return entry.tableOr(() -> entry.space().requiredVector(entry.section(), "coefficients"));
  }

  private static int centers(Entry entry) {
    return entry.tableOr(() -> entry.space().vector(entry.section(), "center", Range.FINITE, 0));
  }
}
