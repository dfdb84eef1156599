package io.fejer.model.rows;

import java.util.Arrays;
import java.util.List;

/** What loading found: the size of every table, and where each of its rows came from. */
public final class DataStatistics {
  /** The rows of one split. */
  public record Span(int table, String source, TableStatistics counts) {}

  /**
   * A row as the user counts it: from 1, in its own file, without the header and blank lines, and
   * with the rows that were dropped.
   *
   * @param source the file, followed by a colon and the row's name if it has one
   */
  public record Origin(String source, long row) {}

  private final List<Span> spans;
  private final TableStatistics[] totals;

  /** Takes the spans of each table in row order. */
  public DataStatistics(int tables, List<Span> spans) {
    this.spans = List.copyOf(spans);
    totals = new TableStatistics[tables];
    Arrays.fill(totals, TableStatistics.EMPTY);
    for (Span span : spans) {
      totals[span.table] = totals[span.table].plus(span.counts.withoutNotes());
    }
  }

  public TableStatistics table(int table) {
    return totals[table];
  }

  /** The rows of all tables. */
  public long rows() {
    return Arrays.stream(totals).mapToLong(TableStatistics::rows).sum();
  }

  /** Finds the row that has {@code position} rows of its table before it. */
  public Origin locate(int table, long position) {
    long start = 0;
    long sourceStart = 0;
    String source = "";
    for (Span span : spans) {
      if (span.table != table) {
        continue;
      }
      if (!span.source.equals(source)) {
        source = span.source;
        sourceStart = start;
      }
      if (position < start + span.counts.rows()) {
        return within(span, position - start, start - sourceStart);
      }
      start += span.counts.rows();
      sourceStart -= span.counts.dropped();
    }
    throw new IndexOutOfBoundsException("row " + position + " of a table with " + start + " rows");
  }

  private static Origin within(Span span, long position, long rowsBefore) {
    long row = rowsBefore + position + 1;
    for (TableStatistics.Noted block : span.counts.noted()) {
      RowNotes notes = block.notes();
      if (block.end() <= position) {
        row += notes.dropped().cardinality();
      } else if (block.start() <= position) {
        int i = (int) (position - block.start());
        String name = notes.names().isEmpty() ? "" : ": " + notes.names().get(i);
        return new Origin(span.source + name, row + notes.droppedBefore(i));
      }
    }
    return new Origin(span.source, row);
  }
}
