package io.fejer.table;

import io.fejer.linalg.Row;
import io.fejer.model.BadInputException;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.BlockBuilder;
import io.fejer.model.rows.Split;
import io.fejer.storage.Location;
import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.jspecify.annotations.Nullable;

/** Reads a share of a Parquet file's rows into blocks. */
final class ParquetRows implements Split.Reader, FileRow {
  private final Location file;
  private final Selection selection;
  private final boolean dropBadRows;
  private final ParquetFileReader reader;
  private final ParquetColumns columns;
  private final Iterator<BlockMetaData> groups;
  private final Header header;
  private final FileRow current;
  private final RowPositions positions;
  private final int features;
  private final BlockBuilder builder;
  private final long first;
  private final long end;
  private final double[] cells;
  private final @Nullable String[] texts;
  private int[] scalarPositions = {};
  private ParquetLeaf[] scalars = {};
  private List<ParquetLeaf> featureLeaves = List.of();
  private long row;
  private long groupEnd;

  /** A range of bytes stands for the same share of the file's rows. */
  ParquetRows(FilePart part, Selection selection, boolean dropBadRows) throws IOException {
    file = part.location();
    this.dropBadRows = dropBadRows;
    this.selection = selection;
    builder = selection.newBuilder();
    reader = ParquetFormat.reader(file);
    try {
      Header own = ParquetFormat.header(file, reader);
      int width = own.names().size();
      header = own.inFoldersOf(part.file());
      current = header.folders().after(this, width, file, selection);
      columns = new ParquetColumns(file, reader);
      positions = RowPositions.of(header, selection, selection.features() == null);
      features = selection.features() == null ? -1 : own.find(selection.features());
      Arrays.stream(positions.numbers(width))
          .forEach(p -> columns.wantNumber(p, selection::adviceOnText));
      Arrays.stream(positions.words(width)).forEach(columns::wantText);
      if (features >= 0) {
        columns.wantFeatures(features);
      }
    } catch (RuntimeException e) {
      reader.close();
      throw e;
    }
    cells = new double[header.names().size()];
    texts = new String[cells.length];
    groups = reader.getRowGroups().iterator();
    double from = (double) part.from() / part.file().length();
    double to = Math.min(1, (double) part.to() / part.file().length());
    first = Math.round(from * (double) reader.getRecordCount());
    end = Math.round(to * (double) reader.getRecordCount());
  }

  /** The length of the array in the first row that has one, or 0. */
  static int firstWidth(Location file, String features) throws IOException {
    try (ParquetFileReader reader = ParquetFormat.reader(file)) {
      int position = ParquetFormat.header(file, reader).find(features);
      ParquetColumns columns = new ParquetColumns(file, reader);
      columns.wantFeatures(position);
      for (BlockMetaData group : reader.getRowGroups()) {
        List<ParquetLeaf> leaves =
            group.getRowCount() == 0
                ? List.of()
                : Objects.requireNonNull(columns.nextGroup().get(position));
        for (long row = 0; row < group.getRowCount(); row++) {
          int length = ParquetColumns.nextFeatures(leaves).length();
          if (length > 0) {
            return length;
          }
        }
      }
      return 0;
    } catch (RuntimeException e) {
      throw damage(file, 0, e);
    }
  }

  /** Parquet's library meets a damaged page with whatever exception its decoder runs into. */
  private static BadInputException damage(Location file, long row, RuntimeException e) {
    return e instanceof BadInputException refusal
        ? refusal
        : new BadInputException(
            file + ": damaged near row " + (row + 1) + ": " + e.getMessage(), e);
  }

  @Override
  public @Nullable Block next() throws IOException {
    try {
      while (!builder.isFull() && row < end && first < end) {
        if (row == groupEnd) {
          nextGroup();
        } else {
          readRow();
        }
      }
    } catch (RuntimeException e) {
      throw damage(file, row, e);
    }
    return builder.build();
  }

  private void nextGroup() throws IOException {
    groupEnd += groups.next().getRowCount();
    if (groupEnd <= first || groupEnd == row) {
      reader.skipNextRowGroup();
      row = groupEnd;
      return;
    }
    Map<Integer, List<ParquetLeaf>> group = columns.nextGroup();
    featureLeaves = Objects.requireNonNullElse(group.remove(features), List.of());
    scalarPositions = group.keySet().stream().mapToInt(p -> p).toArray();
    scalars = group.values().stream().map(leaves -> leaves.get(0)).toArray(ParquetLeaf[]::new);
  }

  private void readRow() throws IOException {
    for (int n = 0; n < scalars.length; n++) {
      texts[scalarPositions[n]] = scalars[n].peekText();
      cells[scalarPositions[n]] = scalars[n].next();
    }
    ParquetColumns.Features array =
        features < 0 ? null : ParquetColumns.nextFeatures(featureLeaves);
    if (row++ < first) {
      return;
    }
    current.copyTexts(positions, builder);
    boolean kept =
        array == null ? current.copyCoefficients(positions, builder) : copyFeatures(array);
    if (kept && current.copyNamed(positions, builder)) {
      builder.endRow();
    } else {
      builder.dropRow();
    }
  }

  /** Returns whether the row is to be kept. */
  private boolean copyFeatures(ParquetColumns.Features array) {
    if (array.length() == 0) {
      refuseUnlessDropped(features, Double.NaN, Rule.FINITE);
      return false;
    }
    if (array.length() != selection.width()) {
      throw refusal(
          features,
          "has %d values, but the job needs %d".formatted(array.length(), selection.width()));
    }
    Row values = array.row();
    for (int n = 0; n < values.values().length; n++) {
      if (values.index(n) <= (n == 0 ? -1 : values.index(n - 1))
          || values.index(n) >= array.length()) {
        throw refusal(features, "the vector's indices are out of order or range");
      }
      if (!Double.isFinite(values.values()[n])) {
        refuseUnlessDropped(features, values.values()[n], Rule.FINITE);
        return false;
      }
    }
    selection.addFeatures(values, builder);
    return true;
  }

  @Override
  public double number(int column) {
    return cells[column];
  }

  @Override
  public void refuseUnlessDropped(int column, double value, Rule broken) {
    if (!Double.isNaN(value)) {
      throw refusal(column, value + " is not " + broken.words());
    }
    if (!dropBadRows) {
      throw refusal(column, "a null or NaN is not " + broken.words() + Format.DROP_ADVICE);
    }
  }

  @Override
  public @Nullable String text(int column) {
    return texts[column];
  }

  @Override
  public boolean dropsBadRows() {
    return dropBadRows;
  }

  @Override
  public BadInputException refusal(int column, String complaint) {
    return new BadInputException(
        "%s, row %d, column %s: %s"
            .formatted(file, row, Spelling.quote(header.names().get(column)), complaint));
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
