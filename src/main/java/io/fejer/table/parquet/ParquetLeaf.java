package io.fejer.table.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** The values of one primitive Parquet column, within a row group. */
final class ParquetLeaf {
  private final ColumnReader reader;
  private final PrimitiveType.PrimitiveTypeName type;
  private final int defined;
  private final int listed;
  private final boolean unsigned;
  private final @Nullable Integer decimalScale;
  private final @Nullable ParquetText spelling;
  private final boolean numeric;
  private long remaining;
  private double[] list = new double[16];

  /**
   * Wraps a reader.
   *
   * @param listed the definition level from which a list has an element, null or not
   * @param spelling the reader's converter, if the column is wanted as text
   */
  ParquetLeaf(ColumnReader reader, long values, int listed, @Nullable ParquetText spelling) {
    this.spelling = spelling;
    this.reader = reader;
    this.listed = listed;
    remaining = values;
    ColumnDescriptor column = reader.getDescriptor();
    type = column.getPrimitiveType().getPrimitiveTypeName();
    defined = column.getMaxDefinitionLevel();
    numeric = isNumeric(column.getPrimitiveType());
    LogicalTypeAnnotation logical = column.getPrimitiveType().getLogicalTypeAnnotation();
    unsigned =
        logical instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation whole
            && !whole.isSigned();
    decimalScale =
        logical instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation decimal
            ? decimal.getScale()
            : null;
  }

  static boolean isNumeric(PrimitiveType type) {
    LogicalTypeAnnotation logical = type.getLogicalTypeAnnotation();
    if (logical != null) {
      return logical instanceof LogicalTypeAnnotation.IntLogicalTypeAnnotation
          || logical instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation
          // By name, because the Parquet of Spark 3.5 has no class for it.
          || logical.toString().equals("FLOAT16");
    }
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE, FLOAT, INT32, INT64, BOOLEAN -> true;
      default -> false;
    };
  }

  /**
   * The text of the value that {@link #next} will pass, or null if it is a null or is not wanted.
   */
  @Nullable String peekText() {
    return spelling != null && reader.getCurrentDefinitionLevel() == defined
        ? spelling.current(reader)
        : null;
  }

  /** The next value, or NaN for a null. Text is NaN too, and must have been peeked at. */
  double next() {
    double value =
        numeric && reader.getCurrentDefinitionLevel() == defined ? current() : Double.NaN;
    reader.consume();
    remaining--;
    return value;
  }

  private double current() {
    if (decimalScale != null) {
      return decimal(reader, decimalScale).doubleValue();
    }
    return switch (type) {
      case DOUBLE -> reader.getDouble();
      case FLOAT -> reader.getFloat();
      case INT32 ->
          (double) (unsigned ? Integer.toUnsignedLong(reader.getInteger()) : reader.getInteger());
      case INT64 -> (double) reader.getLong() + (unsigned && reader.getLong() < 0 ? 0x1p64 : 0);
      case BOOLEAN -> reader.getBoolean() ? 1 : 0;
      default -> half(reader.getBinary().getBytes());
    };
  }

  static BigDecimal decimal(ColumnReader reader, int scale) {
    BigInteger digits =
        switch (reader.getDescriptor().getPrimitiveType().getPrimitiveTypeName()) {
          case INT32 -> BigInteger.valueOf(reader.getInteger());
          case INT64 -> BigInteger.valueOf(reader.getLong());
          default -> new BigInteger(reader.getBinary().getBytes());
        };
    return new BigDecimal(digits, scale);
  }

  /** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
  static double half(byte[] littleEndian) {
    int bits = (littleEndian[0] & 0xff) | (littleEndian[1] << 8);
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb(1024.0 + fraction, exponent - 25);
        };
    return bits < 0 ? -size : size;
  }

  /** The next row's list; a null list is empty. */
  double[] nextList() {
    if (reader.getCurrentDefinitionLevel() < listed) {
      next();
      return new double[0];
    }
    int length = 0;
    do {
      list = length < list.length ? list : Arrays.copyOf(list, 2 * length);
      list[length++] = next();
    } while (remaining > 0 && reader.getCurrentRepetitionLevel() > 0);
    return Arrays.copyOf(list, length);
  }
}
