package io.fejer.job;

import io.fejer.model.rows.Column;
import io.fejer.model.rows.Table;
import io.fejer.table.Rule;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A term or constraint in a job, with the table that it reads. */
final class Entry {
  /** The keys whose columns are not variables. */
  private static final List<String> COLUMN_KEYS =
      List.of("target", "row-weight", "offset", "exposure", "lower", "upper", "radius");

  private final Section section;
  private final Space space;
  private final TableSet tables;
  private TableSet.@Nullable Use use;

  Entry(Section section, Space space, TableSet tables) {
    this.section = section;
    this.space = space;
    this.tables = tables;
  }

  /** The names that an entry gives to keys which take columns. */
  static Set<String> namedColumns(Section section) {
    Set<String> names =
        new HashSet<>(section.keys().contains("columns") ? section.names("columns") : List.of());
    for (String key : COLUMN_KEYS) {
      if (section.keys().contains(key) && section.find(key) instanceof Node.Scalar s && isName(s)) {
        names.add(s.text());
      }
    }
    return names;
  }

  private static boolean isName(Node.Scalar scalar) {
    return scalar.quoted() || scalar.number().isEmpty();
  }

  Section section() {
    return section;
  }

  Space space() {
    return space;
  }

  /** The table of the entry's {@code data}. */
  int table() {
    return use().index();
  }

  /** The table of the entry's {@code data}, or else one row, read from the entry itself. */
  int tableOr(Supplier<double[]> row) {
    return section.has("data") ? table() : tables.inline(section.path(), row.get());
  }

  /** Adds a table that the entry makes itself, and returns its position. */
  int add(Table table) {
    return tables.add(table);
  }

  private TableSet.Use use() {
    if (use == null) {
      use = tables.use(section);
    }
    return use;
  }

  /** A key that holds a number or a column's name. */
  Column column(String key, Rule rule) {
    if (section.require(key) instanceof Node.Scalar s && isName(s) && section.has("data")) {
      return named(s.text(), rule);
    }
    return Column.of(section.number(key, Range.of(rule)));
  }

  Column column(String key, Rule rule, double fallback) {
    return section.has(key) ? column(key, rule) : Column.of(fallback);
  }

  Column rowWeight() {
    Column weights = column("row-weight", Rule.WEIGHT, 1);
    if (weights.constant() == 0) {
      throw section.refusal("row-weight", "cannot be zero for every row");
    }
    return weights;
  }

  Column named(String name, Rule rule) {
    return Column.named(use().slot(name, rule));
  }
}
