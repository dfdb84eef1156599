package io.fejer.job;

import java.util.List;
import java.util.stream.Stream;

/**
 * Reads a loss or a {@code cvar} that stands among the constraints, with an {@code upper} limit.
 */
final class LimitReader {
  private LimitReader() {}

  static List<String> types() {
    return Stream.concat(
            LossReader.types().stream(), Stream.of(LossReader.MAX_ABSOLUTE, LossReader.CVAR))
        .toList();
  }

  static void read(Entry entry, String type, ProblemBuilder problem) {
    Section section = entry.section();
    if (section.keys().contains("lower")) {
      throw section.refusal(
          "lower", "cannot be given: only an upper limit on '" + type + "' is convex");
    }
    double upper = section.number("upper", Range.FINITE);
    switch (type) {
      case LossReader.MAX_ABSOLUTE -> problem.add(LossReader.maximum(entry, 1).atMost(upper));
      case LossReader.CVAR ->
          problem.addTailLimit(
              section.path(), LossReader.shortfall(entry, 1), LossReader.tailLevel(entry), upper);
      default -> problem.addLimit(section.path(), LossReader.read(entry, type, 1), upper);
    }
  }
}
