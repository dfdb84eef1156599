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
final class LibsvmRows implements Split.Reader, FileRow {
  private final LibsvmFile lines;
  private final FileOptions options;
  private final Selection selection;
  private final BlockBuilder builder;
  private final RowPositions positions;
  private final FileRow row;
  private double label;

  LibsvmRows(FilePart part, Header header, FileOptions options, Selection selection)
      throws IOException {
    Location file = part.location();
    this.options = options;
    this.selection = selection;
    positions = RowPositions.of(header, selection, false);
    row = header.folders().after(this, 1, file, selection);
    refuseReordering(file, selection, header.folders());
    builder = selection.newBuilder();
    lines = new LibsvmFile(file, options);
    lines.records().restrict(part.from(), part.to());
  }

  /** A job that lists x3 or a partition column first would silently get the first index. */
  private static void refuseReordering(Location file, Selection selection, FolderColumns folders) {
    int position = 0;
    for (int j = 0; j < selection.variables().size(); j++) {
      String name = selection.variables().get(j);
      if (j != selection.intercept()
          && !name.equals("x" + ++position)
          && (name.matches("x[1-9]\\d*") || folders.names().contains(name))) {
        throw new BadInputException(
            "%s: LIBSVM gives the variables by position, but the job has '%s' at position %d"
                .formatted(file, name, position));
      }
    }
  }

  @Override
  public @Nullable Block next() throws IOException {
    while (!builder.isFull() && lines.next()) {
      label = lines.label();
      row.copyTexts(positions, builder);
      readRow(lines.features());
    }
    return builder.build();
  }

  private void readRow(Row features) throws IOException {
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
    if (missing < count) {
      refuseUnlessDropped("index " + (features.index(missing) + options.firstIndex()));
    }
    if (missing == count && row.copyNamed(positions, builder)) {
      selection.addFeatures(features, builder);
      builder.endRow();
    } else {
      builder.dropRow();
    }
  }

  @Override
  public double number(int column) {
    return label;
  }

  @Override
  public String text(int column) {
    return lines.records().scanner().text(0);
  }

  @Override
  public BadInputException refusal(int column, String complaint) throws IOException {
    return lines.refusal(0, complaint);
  }

  @Override
  public boolean dropsBadRows() {
    return options.dropBadRows();
  }

  @Override
  public void refuseUnlessDropped(int column, double value, Rule broken) throws IOException {
    if (!Double.isNaN(value)) {
      throw refusal(column, "is not " + broken.words());
    }
    refuseUnlessDropped("the label");
  }

  private void refuseUnlessDropped(String missing) throws IOException {
    if (!options.dropBadRows()) {
      throw lines.records().refusal(", " + missing, "the value is missing" + Format.DROP_ADVICE);
    }
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
