package io.fejer.table;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The narrowest SQL type that holds some cells of text. Spark's own inference for CSV fails where
 * Kryo requires registration.
 */
enum CellType {
  NULLS("double", "(?!)"),
  BOOLEAN("boolean", "(?i)true|false"),
  LONG("bigint", "[-+]?\\d{1,18}"),
  /** Long keys, which a double would round until they were equal. */
  DECIMAL("decimal(38,0)", "[-+]?\\d{1,38}"),
  DOUBLE("double", "[-+]?((\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?|Infinity)"),
  STRING("string", "(?s).*");

  private static final CellType[] WIDENING = values();

  private final String sql;
  private final Pattern spelling;

  CellType(String sql, String spelling) {
    this.sql = sql;
    this.spelling = Pattern.compile(spelling);
  }

  String sql() {
    return sql;
  }

  /** The type that holds this one's cells and another. */
  CellType with(@Nullable String cell) {
    if (cell == null || this == STRING || spelling.matcher(cell).matches()) {
      return this;
    }
    int n = 0;
    while (!WIDENING[n].spelling.matcher(cell).matches()) {
      n++;
    }
    return with(WIDENING[n]);
  }

  /** The type that holds the cells of both. */
  CellType with(CellType other) {
    if (this == other || this == NULLS || other == NULLS) {
      return this == NULLS ? other : this;
    }
    return this == BOOLEAN || other == BOOLEAN ? STRING : compareTo(other) > 0 ? this : other;
  }
}
