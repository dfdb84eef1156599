package io.fejer.table;

import io.fejer.model.BadInputException;
import io.fejer.storage.CsvWriter;
import io.fejer.storage.Location;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/**
 * How rows of typed cells are written, as CSV or Parquet. A cell is null, a Double, or text in its
 * {@linkplain CellKind kind's} spelling.
 */
record SheetFormat(boolean parquet, List<String> names, List<CellKind> kinds)
    implements Serializable {
  /** A spreadsheet reads this as the number that it is, and not as a formula. */
  private static final Pattern NEGATIVE =
      Pattern.compile("-(\\d++([.,]\\d++)*+|[.,]\\d++)([eE][-+]?\\d++)?");

  /** An open file. */
  interface Sheet extends Closeable {
    void add(@Nullable Object[] cells) throws IOException;
  }

  String extension() {
    return parquet ? "parquet" : "csv";
  }

  Sheet create(Location file) throws IOException {
    return parquet ? parquetSheet(file) : csvSheet(file);
  }

  private Sheet csvSheet(Location file) throws IOException {
    CsvWriter out = new CsvWriter(file, names.toArray(String[]::new));
    return new Sheet() {
      @Override
      public void add(@Nullable Object[] cells) throws IOException {
        @Nullable Object[] written = cells.clone();
        for (int n = 0; n < cells.length; n++) {
          if (cells[n] instanceof String text
              && text.startsWith("-")
              && (kinds.get(n) == CellKind.REAL || NEGATIVE.matcher(text).matches())) {
            written[n] = new CsvWriter.Numeral(text);
          }
        }
        out.record(written);
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  private Sheet parquetSheet(Location file) throws IOException {
    ParquetWriter<@Nullable Object[]> out =
        ParquetOutput.writer(file, schema(), true, this::writeFields);
    return new Sheet() {
      @Override
      public void add(@Nullable Object[] cells) throws IOException {
        out.write(cells);
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }

  private MessageType schema() {
    return new MessageType(
        "rows",
        IntStream.range(0, names.size())
            .<Type>mapToObj(n -> type(kinds.get(n)).named(names.get(n)))
            .toList());
  }

  private static Types.PrimitiveBuilder<PrimitiveType> type(CellKind kind) {
    return switch (kind) {
      case TEXT -> Types.optional(PrimitiveTypeName.BINARY).as(LogicalTypeAnnotation.stringType());
      case WHOLE -> Types.optional(PrimitiveTypeName.INT64);
      case REAL -> Types.optional(PrimitiveTypeName.DOUBLE);
      case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
      case DATE -> Types.optional(PrimitiveTypeName.INT32).as(LogicalTypeAnnotation.dateType());
      case INSTANT ->
          Types.optional(PrimitiveTypeName.INT64)
              .as(LogicalTypeAnnotation.timestampType(true, LogicalTypeAnnotation.TimeUnit.MICROS));
    };
  }

  private void writeFields(@Nullable Object[] cells, RecordConsumer out) {
    for (int n = 0; n < cells.length; n++) {
      Object cell = cells[n];
      if (cell != null) {
        out.startField(names.get(n), n);
        if (cell instanceof Double number) {
          out.addDouble(number);
        } else {
          writeText(n, cell.toString(), out);
        }
        out.endField(names.get(n), n);
      }
    }
  }

  private void writeText(int column, String text, RecordConsumer out) {
    try {
      switch (kinds.get(column)) {
        case TEXT -> out.addBinary(Binary.fromString(text));
        case WHOLE -> out.addLong(Long.parseLong(text));
        case REAL -> out.addDouble(Double.parseDouble(text));
        case BOOLEAN -> out.addBoolean(Boolean.parseBoolean(text));
        case DATE -> out.addInteger((int) LocalDate.parse(text).toEpochDay());
        case INSTANT -> out.addLong(micros(Instant.parse(text)));
      }
    } catch (NumberFormatException | DateTimeException e) {
      throw new BadInputException(
          "the kept column %s has %s, which is not of the type that the first file gives it"
              .formatted(Spelling.quote(names.get(column)), Spelling.quote(text)),
          e);
    }
  }

  /** Counted through seconds, since the nanoseconds to a date such as 9999-12-31 overflow. */
  private static long micros(Instant time) {
    return TimeUnit.SECONDS.toMicros(time.getEpochSecond())
        + time.getLong(ChronoField.MICRO_OF_SECOND);
  }

  /** Writes the rows of some files as one, given a file that was created with no rows. */
  void concatenate(List<Location> parts, Location empty, Location whole) throws IOException {
    if (parquet) {
      ParquetOutput.concatenate(parts, schema(), whole);
      return;
    }
    try (InputStream head = empty.open();
        OutputStream out = whole.create()) {
      long header = head.transferTo(out);
      for (Location part : parts) {
        try (InputStream in = part.open()) {
          in.skipNBytes(header);
          in.transferTo(out);
        }
      }
    }
  }
}
