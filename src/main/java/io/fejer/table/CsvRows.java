package io.fejer.table;

import io.fejer.model.rows.Block;
import io.fejer.model.rows.BlockBuilder;
import io.fejer.model.rows.Split;
import io.fejer.storage.Location;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the records that begin in a range of a CSV file into blocks. */
final class CsvRows implements Split.Reader, FileRow {
  private final CsvFile csv;
  private final boolean dropBadRows;
  private final Selection selection;
  private final int[] coefficients;
  private final int[] named;
  private final Numerals numerals;
  private final BlockBuilder builder;

  CsvRows(Location file, FileOptions options, long from, long to, Selection selection)
      throws IOException {
    this.selection = selection;
    dropBadRows = options.dropBadRows();
    builder = selection.newBuilder();
    csv = new CsvFile(file, options);
    try {
      named = csv.header().named(selection);
      coefficients = csv.header().coefficients(selection);
      numerals = csv.numerals(IntStream.concat(Arrays.stream(named), Arrays.stream(coefficients)));
      csv.records().restrict(from, to);
    } catch (IOException | RuntimeException e) {
      csv.close();
      throw e;
    }
  }

  @Override
  public @Nullable Block next() throws IOException {
    while (!builder.isFull() && csv.records().next()) {
      csv.checkWidth();
      if (copyCoefficients(coefficients, selection, builder)
          && copyNamed(named, selection, builder)) {
        builder.endRow();
      } else {
        builder.dropRow();
      }
    }
    return builder.build();
  }

  @Override
  public double number(int cell) {
    return numerals.read(csv.records().scanner(), cell);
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
