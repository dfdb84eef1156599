package io.fejer.table;

import io.fejer.linalg.Row;
import io.fejer.model.BadInputException;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.BlockBuilder;
import io.fejer.model.rows.Split;
import io.fejer.storage.Location;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reads the lines that begin in a range of a LIBSVM file into blocks. Index j is variable j. */
final class LibsvmRows implements Split.Reader {
  private final LibsvmFile lines;
  private final FileOptions options;
  private final Selection selection;
  private final BlockBuilder builder;

  LibsvmRows(Location file, FileOptions options, long from, long to, Selection selection)
      throws IOException {
    this.options = options;
    this.selection = selection;
    selection.named().forEach(column -> LibsvmFormat.header(file).find(column.name()));
    refuseReordering(file, selection);
    builder = selection.newBuilder();
    lines = new LibsvmFile(file, options);
    lines.records().restrict(from, to);
  }

  /** A job that lists x3 first means the third index, and would silently get the first. */
  private static void refuseReordering(Location file, Selection selection) {
    int position = 0;
    for (int j = 0; j < selection.variables().size(); j++) {
      String name = selection.variables().get(j);
      if (j != selection.intercept()
          && !name.equals("x" + ++position)
          && name.matches("x[1-9]\\d*")) {
        throw new BadInputException(
            "%s: LIBSVM gives the variables by position, but the job has '%s' at position %d"
                .formatted(file, name, position));
      }
    }
  }

  @Override
  public @Nullable Block next() throws IOException {
    while (!builder.isFull() && lines.next()) {
      readRow(lines.label(), lines.features());
    }
    return builder.build();
  }

  private void readRow(double label, Row features) throws IOException {
    int count = features.values().length;
    if (count > 0 && features.index(count - 1) >= selection.width()) {
      throw lines
          .records()
          .refusal(
              "",
              "has the index %d, but the job has %d variables for it"
                  .formatted(features.index(count - 1) + options.firstIndex(), selection.width()));
    }
    int missing = 0;
    while (missing < count && !Double.isNaN(features.values()[missing])) {
      missing++;
    }
    if (missing < count || (Double.isNaN(label) && !selection.named().isEmpty())) {
      if (!options.dropBadRows()) {
        String column =
            missing < count
                ? "index " + (features.index(missing) + options.firstIndex())
                : "the label";
        throw lines.records().refusal(", " + column, "the value is missing" + Format.DROP_ADVICE);
      }
      builder.dropRow();
      return;
    }
    for (int slot = 0; slot < selection.named().size(); slot++) {
      Rule broken = selection.named().get(slot).broken(label);
      if (broken != null) {
        throw lines.refusal(0, "is not " + broken.words());
      }
      builder.named(slot, label);
    }
    selection.addFeatures(features, builder);
    builder.endRow();
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
