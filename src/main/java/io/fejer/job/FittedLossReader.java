package io.fejer.job;

import io.fejer.model.FittedLoss;
import io.fejer.model.LinearPredictor;
import io.fejer.model.Link;
import io.fejer.model.rows.Column;
import io.fejer.table.Rule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a job's first loss as a model to predict with. The entries have been checked already. */
final class FittedLossReader {

  private FittedLossReader() {}

  /** Takes the terms and then the constraints, and gives null if none is a loss. */
  static @Nullable FittedLoss read(List<Entry> entries, QuantileLevels levels) {
    List<Entry> losses =
        entries.stream()
            .filter(entry -> LimitReader.types().contains(entry.section().text("type")))
            .toList();
    if (losses.isEmpty()) {
      return null;
    }
    Entry first = losses.get(0);
    Section keys = first.section();
    LinearPredictor predictor =
        new LinearPredictor(
            keys.text("type"),
            Link.of(keys.text("type")),
            first.space().design(),
            keys.flag("intercept"),
            keys.has("features") ? keys.text("features") : null,
            operand(first, "offset", 0),
            operand(first, "exposure", 1),
            levels.spellings());
    return new FittedLoss(
        predictor,
        first.table(),
        first.column("target", Rule.NUMBER, 0),
        first.column("offset", Rule.NUMBER, 0),
        first.column("exposure", Rule.NUMBER, 1),
        first.column("row-weight", Rule.NUMBER, 1));
  }

  private static LinearPredictor.Operand operand(Entry entry, String key, double absent) {
    Column column = entry.column(key, Rule.NUMBER, absent);
    return column.slot() < 0
        ? new LinearPredictor.Operand(null, column.constant())
        : new LinearPredictor.Operand(entry.section().text(key), absent);
  }
}
