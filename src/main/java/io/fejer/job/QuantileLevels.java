package io.fejer.job;

import io.fejer.model.Variables;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The {@code levels} of a job's quantile terms, each of which has its own copy of the variables.
 *
 * @param values in increasing order; empty if the job has only the one copy
 */
record QuantileLevels(List<Double> values) {
  private static final String KEY = "levels";

  static QuantileLevels read(List<Section> objective) {
    List<Double> found = List.of();
    for (Section term : objective) {
      if (term.keys().contains(KEY) && isOf(term)) {
        List<Double> own = read(term);
        if (!found.isEmpty() && !found.equals(own)) {
          throw term.refusal(
              KEY, "must be the same in every quantile term, since they share the variables");
        }
        found = own;
      }
    }
    return new QuantileLevels(found);
  }

  /** Whether a term is a quantile with several levels. */
  static boolean isOf(Section term) {
    return term.text("type").equals("quantile") && term.has(KEY);
  }

  private static List<Double> read(Section term) {
    if (term.has("level")) {
      throw term.refusal(KEY, "and level cannot both be given");
    }
    if (!(term.require(KEY) instanceof Node.Sequence list) || list.elements().isEmpty()) {
      throw term.refusal(KEY, "must be a list of numbers, such as [0.1, 0.5, 0.9]");
    }
    List<Double> levels =
        list.elements().stream()
            .map(level -> term.number(level, KEY, Range.FRACTION))
            .sorted()
            .toList();
    if (Set.copyOf(levels).size() < levels.size()) {
      throw term.refusal(KEY, "has a level twice");
    }
    return term.noted(KEY, levels);
  }

  int copies() {
    return Math.max(1, values.size());
  }

  /** The levels as names give them. */
  List<String> spellings() {
    return values.stream()
        .map(level -> BigDecimal.valueOf(level).stripTrailingZeros().toPlainString())
        .toList();
  }

  /** What follows a name to make it that of one copy. */
  String suffix(int copy) {
    return values.isEmpty() ? "" : "@" + spellings().get(copy);
  }

  Variables names(Variables own) {
    return values.isEmpty()
        ? own
        : new Variables(
            IntStream.range(0, copies())
                .mapToObj(this::suffix)
                .flatMap(suffix -> own.names().stream().map(name -> name + suffix))
                .toList());
  }
}
