package io.fejer.model.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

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
  private final Map<Integer, View> views;

  /** Takes the spans of each table in row order. */
  public DataStatistics(int tables, List<Span> spans, Map<Integer, View> views) {
    this.views = Map.copyOf(views);
    this.spans = List.copyOf(spans);
    totals = new TableStatistics[tables];
    Arrays.fill(totals, TableStatistics.EMPTY);
    for (Span span : spans) {
      totals[span.table] = totals[span.table].plus(span.counts.withoutNotes());
    }
  }

  /** A view has the statistics of its base. */
  public TableStatistics table(int table) {
    View view = views.get(table);
    return totals[view == null ? table : view.base()];
  }

  /** The mean number of coefficients in a row, in a problem of this dimension. */
  public double width(int table, int dimension) {
    View view = views.get(table);
    return view == null
        ? totals[table].width(dimension)
        : view.embedding().entries(totals[view.base()].width(view.embedding().slice().length()));
  }

  /** The number of variables in which a table's rows can have coefficients. */
  public int span(int table, int dimension) {
    View view = views.get(table);
    return view == null
        ? dimension
        : (int) view.embedding().entries(view.embedding().slice().length());
  }

  /** The rows of all tables. */
  public long rows() {
    return Arrays.stream(totals).mapToLong(TableStatistics::rows).sum();
  }

  /** Finds the row that has {@code position} rows of its table before it. */
  public Origin locate(int table, long position) {
    View view = views.get(table);
    if (view != null) {
      Origin origin = locate(view.base(), position);
      return new Origin(origin.source + view.name(), origin.row);
    }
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
