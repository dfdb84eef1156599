package io.fejer.table;

import io.fejer.model.BadInputException;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.BlockBuilder;
import io.fejer.model.rows.Split;
import io.fejer.storage.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the records that begin in a range of a CSV file into blocks. */
final class CsvRows implements Split.Reader, FileRow {
  private final String label;
  private final CsvFile csv;
  private final boolean dropBadRows;
  private final RowPositions positions;
  private final Numerals numerals;
  private final FileRow row;
  private final BlockBuilder builder;

  /** The numbers last read, by column. */
  private final double[] latest;

  /** The columns that are summed, to find a line of totals. */
  private final int[] watched;

  private final double[] sums;
  private long rows;
  private boolean kept;
  private boolean labelled;
  private boolean assumedCodePage;

  CsvRows(FilePart part, FileOptions options, Selection selection) throws IOException {

    label = part.location().label();
    dropBadRows = options.dropBadRows();
    builder = selection.newBuilder();
    csv = new CsvFile(part.location(), options);
    try {
      int width = csv.header().names().size();
      Header header = csv.header().inFoldersOf(part.file());
      positions = RowPositions.of(header, selection, true);
      int[] used = positions.numbers(width);
      csv.use(
          IntStream.concat(Arrays.stream(used), Arrays.stream(positions.words(width))).toArray());
      numerals = csv.numerals(used);
      row = header.folders().after(this, width, part.location(), selection);
      latest = new double[width];
      watched = Arrays.stream(used).distinct().limit(TotalsLine.MOST_WATCHED).toArray();
      sums = new double[watched.length];
      csv.records().restrict(part.from(), part.to());
    } catch (IOException | RuntimeException e) {
      csv.close();
      throw e;
    }
  }

  @Override
  public @Nullable Block next() throws IOException {
    while (!builder.isFull() && csv.nextRow()) {
      row.copyTexts(positions, builder);
      kept = row.copyCoefficients(positions, builder) && row.copyNamed(positions, builder);
      if (kept) {
        builder.endRow();
      } else {
        builder.dropRow();
      }
      addToSums();
    }
    return builder.build();
  }

  private void addToSums() {
    rows++;
    for (int n = 0; n < watched.length; n++) {
      double value = kept ? latest[watched[n]] : number(watched[n]);
      sums[n] += Double.isNaN(value) ? 0 : value;
    }
    CsvScanner record = csv.records().scanner();
    labelled =
        record.mayBeLast()
            && IntStream.range(0, record.cells())
                .anyMatch(cell -> TotalsLine.LABEL.matcher(record.text(cell)).matches());
  }

  @Override
  public Split.@Nullable Findings findings() {
    double[] last = Arrays.stream(watched).mapToDouble(column -> latest[column]).toArray();
    List<String> doubts = new ArrayList<>(csv.doubts());
    if (assumedCodePage) {
      doubts.add(
          "some text is not UTF-8, and is read as "
              + TextFile.USUAL_CODE_PAGE
              + "; data.encoding names another code page");
    }
    return rows == 0
        ? null
        : new CsvFindings(new TotalsLine(label, rows, sums, last, kept, labelled), doubts);
  }

  @Override
  public double number(int cell) {
    latest[cell] = numerals.read(csv.records().scanner(), cell);
    return latest[cell];
  }

  @Override
  public void refuseUnlessDropped(int cell, double value, Rule broken) throws IOException {
    if (!dropBadRows
        || !Double.isNaN(value)
        || numerals.misspelling(csv.records().scanner().text(cell)) != null) {
      String advice =
          Numerals.isMissing(csv.records().scanner().text(cell))
              ? ""
              : positions.selection().adviceOnText(csv.header().names().get(cell));
      throw csv.refusal(cell, broken, numerals, advice + Format.DROP_ADVICE);
    }
  }

  @Override
  public String text(int cell) {
    assumedCodePage = assumedCodePage || csv.records().scanner().isAssumed(cell);
    return csv.records().scanner().verbatim(cell);
  }

  @Override
  public BadInputException refusal(int cell, String complaint) throws IOException {
    return csv.refusal(cell, complaint);
  }

  @Override
  public boolean dropsBadRows() {
    return dropBadRows;
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }
}
