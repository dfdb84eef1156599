package io.fejer.table;

import io.fejer.model.rows.Block;
import io.fejer.model.rows.BlockBuilder;
import io.fejer.model.rows.Split;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the records that begin in a range of a CSV file into blocks. */
final class CsvRows implements Split.Reader, FileRow {
  private final String label;
  private final CsvFile csv;
  private final boolean dropBadRows;
  private final Selection selection;
  private final int[] coefficients;
  private final int[] named;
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

  CsvRows(FilePart part, FileOptions options, Selection selection) throws IOException {
    this.selection = selection;
    label = part.location().label();
    dropBadRows = options.dropBadRows();
    builder = selection.newBuilder();
    csv = new CsvFile(part.location(), options);
    try {
      int width = csv.header().names().size();
      Header header = csv.header().inFoldersOf(part.file());
      named = header.named(selection);
      coefficients = header.coefficients(selection);
      int[] used =
          IntStream.concat(Arrays.stream(named), Arrays.stream(coefficients))
              .filter(column -> column >= 0 && column < width)
              .toArray();
      numerals = csv.use(used);
      row = header.folders().after(this, width, part.location(), dropBadRows);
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
      kept =
          row.copyCoefficients(coefficients, selection, builder)
              && row.copyNamed(named, selection, builder);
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
    return rows == 0
        ? null
        : new CsvFindings(new TotalsLine(label, rows, sums, last, kept, labelled), csv.doubts());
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
      throw csv.refusal(cell, broken, numerals, Format.DROP_ADVICE);
    }
  }

  @Override
  public void close() throws IOException {
    csv.close();
  }
}
