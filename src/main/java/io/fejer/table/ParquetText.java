package io.fejer.table;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/**
 * Spells the values of one Parquet column, within a row group. As the column's converter it learns
 * each value's place in the dictionary, so that a level is decoded once and not in every row.
 */
final class ParquetText extends PrimitiveConverter {
  /** The Julian day of 1970-01-01, from which INT96 times count. */
  private static final long EPOCH_JULIAN_DAY = 2_440_588;

  private final PrimitiveType type;
  private @Nullable String[] spelled = {};
  private int entry;

  ParquetText(PrimitiveType type) {
    this.type = type;
  }

  static CellKind kind(PrimitiveType type) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    if (logical instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation) {
      return CellKind.DATE;
    }
    if (logical instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation time) {
      return time.isAdjustedToUTC() ? CellKind.INSTANT : CellKind.TEXT;
    }
    if (logical instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole) {
      return whole.isSigned() || whole.getBitWidth() < Long.SIZE ? CellKind.WHOLE : CellKind.TEXT;
    }
    return logical != null
        ? CellKind.TEXT
        : switch (type.getPrimitiveTypeName()) {
          case INT32, INT64 -> CellKind.WHOLE;
          case DOUBLE, FLOAT -> CellKind.REAL;
          case BOOLEAN -> CellKind.BOOLEAN;
          case INT96 -> CellKind.INSTANT;
          default -> CellKind.TEXT;
        };
  }

  /** The reader's current value, which is not a null. */
  @Nullable String current(ColumnReader reader) {
    entry = -1;
    reader.writeCurrentValueToConverter();
    if (entry < 0) {
      return CellKind.spell(value(reader));
    }
    if (spelled[entry] == null) {
      spelled[entry] = CellKind.spell(value(reader));
    }
    return spelled[entry];
  }

  private Object value(ColumnReader reader) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    if (logical instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal) {
      return ParquetLeaf.decimal(reader, decimal.getScale());
    }
    boolean unsigned =
        logical instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole
            && !whole.isSigned();
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> Double.valueOf(reader.getDouble());
      case FLOAT -> Float.valueOf(reader.getFloat());
      case BOOLEAN -> Boolean.valueOf(reader.getBoolean());
      case INT32 ->
          logical instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation
              ? LocalDate.ofEpochDay(reader.getInteger())
              : unsigned
                  ? Integer.toUnsignedString(reader.getInteger())
                  : Integer.toString(reader.getInteger());
      case INT64 ->
          logical instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation time
              ? time(reader.getLong(), time)
              : unsigned
                  ? Long.toUnsignedString(reader.getLong())
                  : Long.toString(reader.getLong());
      case INT96 -> julianTime(reader.getBinary().toByteBuffer());
      case BINARY -> reader.getBinary().toStringUsingUTF8();
      // Such as a UUID, which Parquet's library spells.
      case FIXED_LEN_BYTE_ARRAY -> type.stringifier().stringify(reader.getBinary());
    };
  }

  private static Object time(
      long count, LogicalTypeAnnotation.TimestampLogicalTypeAnnotation type) {
    Instant instant = Instant.EPOCH.plus(count, ChronoUnit.valueOf(type.getUnit().name()));
    return type.isAdjustedToUTC() ? instant : LocalDateTime.ofInstant(instant, ZoneOffset.UTC);
  }

  /** The nanoseconds of the day, and then the day. */
  private static Instant julianTime(ByteBuffer bytes) {
    long nanos = bytes.order(ByteOrder.LITTLE_ENDIAN).getLong();
    return Instant.EPOCH.plus(bytes.getInt() - EPOCH_JULIAN_DAY, ChronoUnit.DAYS).plusNanos(nanos);
  }

  @Override
  public boolean hasDictionarySupport() {
    return true;
  }

  @Override
  public void setDictionary(Dictionary dictionary) {
    spelled = new String[dictionary.getMaxId() + 1];
  }

  @Override
  public void addValueFromDictionary(int dictionaryId) {
    entry = dictionaryId;
  }

  // A value that is in no dictionary is taken from the reader.
  @Override
  public void addBinary(Binary value) {}

  @Override
  public void addBoolean(boolean value) {}

  @Override
  public void addDouble(double value) {}

  @Override
  public void addFloat(float value) {}

  @Override
  public void addInt(int value) {}

  @Override
  public void addLong(long value) {}
}
