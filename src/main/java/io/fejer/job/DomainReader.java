package io.fejer.job;

import io.fejer.model.domain.Ball;
import io.fejer.model.domain.Box;
import io.fejer.model.domain.Domain;
import io.fejer.model.domain.L1Ball;
import io.fejer.model.domain.Simplex;
import io.fejer.table.Rule;
import java.util.List;

/** Reads the simple set X0. */
final class DomainReader {
  private DomainReader() {}

  static Domain read(Section job, Space space) {
    if (!job.has("domain")) {
      return Box.everywhere(space.count());
    }
    Section domain = job.section("domain");
    return switch (domain.choice("type", List.of("box", "ball", "simplex", "l1-ball"))) {
      case "box" -> box(domain, space);
      case "ball" ->
          new Ball(
              space.vector(domain, "center", Range.FINITE, 0),
              domain.number("radius", Range.POSITIVE, 1));
      case "simplex" -> new Simplex(domain.number("total", Range.POSITIVE, 1));
      default -> new L1Ball(domain.number("radius", Range.POSITIVE, 1));
    };
  }

  private static Box box(Section domain, Space space) {
    double[] lower = space.vector(domain, "lower", Range.of(Rule.LOWER), Double.NEGATIVE_INFINITY);
    double[] upper = space.vector(domain, "upper", Range.of(Rule.UPPER), Double.POSITIVE_INFINITY);
    for (int j = 0; j < lower.length; j++) {
      if (lower[j] > upper[j]) {
        throw domain.refusal(
            "lower",
            "is %s for '%s', above its upper bound %s"
                .formatted(lower[j], space.variables().names().get(j), upper[j]));
      }
    }
    return new Box(lower, upper);
  }
}
