package io.fejer.table;

import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** What a column that is read as text holds, so that it can be written as it was. */
public enum CellKind {
  TEXT,
  WHOLE,
  REAL,
  BOOLEAN,
  /** As in 2024-03-31. */
  DATE,
  /** As in 2024-03-31T12:00:00Z. */
  INSTANT;

  /** Below this, a double holds every whole number. */
  private static final double EXACT_BELOW = 0x1p53;

  /**
   * A value as text, the same from every source. A whole number has no point, whatever its type.
   */
  static @Nullable String spell(@Nullable Object value) {
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      return number == Math.rint(number) && Math.abs(number) < EXACT_BELOW
          ? Long.toString((long) number)
          : value.toString();
    }
    if (value instanceof BigDecimal decimal) {
      return decimal.toPlainString();
    }
    if (value instanceof java.sql.Timestamp time) {
      return time.toInstant().toString();
    }
    return value == null ? null : value.toString();
  }
}
