package io.fejer.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a table's columns give the variables: one each, or one for each level of a categorical
 * column.
 */
public final class Design implements Serializable {
  private final List<String> columns;
  private final int intercept;
  private final Map<Integer, Category> categories;

  /** The same up to the last categorical column, for readers, which ask at every cell. */
  private final @Nullable Category[] byColumn;

  /**
   * Takes the columns' names, in the order of the variables.
   *
   * @param categories the categorical ones, by position among the columns
   * @param intercept the position of the intercept that the job adds, which no table has, or -1
   */
  public Design(List<String> columns, Map<Integer, Category> categories, int intercept) {
    this.columns = PackedNames.of(columns);
    this.intercept = intercept;
    this.categories = Collections.unmodifiableMap(new TreeMap<>(categories));
    byColumn = new Category[categories.isEmpty() ? 0 : Collections.max(categories.keySet()) + 1];
    Arrays.setAll(byColumn, categories::get);
  }

  public List<String> columns() {
    return columns;
  }

  /** The categorical columns by position, in order. */
  public Map<Integer, Category> categories() {
    return categories;
  }

  /** The position among the columns of the added intercept, or -1. */
  public int intercept() {
    return intercept;
  }

  /** The category at a position among the columns, or null if that column holds numbers. */
  public @Nullable Category category(int column) {
    return column >= 0 && column < byColumn.length ? byColumn[column] : null;
  }

  /** The number of variables. */
  public int dimension() {
    return columns.size()
        + categories.values().stream().mapToInt(category -> category.width() - 1).sum();
  }

  /** The position of each column's first variable, and at the end the dimension. */
  public int[] starts() {
    int[] starts = new int[columns.size() + 1];
    for (int column = 0; column < columns.size(); column++) {
      Category category = category(column);
      starts[column + 1] = starts[column] + (category == null ? 1 : category.width());
    }
    return starts;
  }

  public Variables variables() {
    List<String> names = new ArrayList<>();
    for (int column = 0; column < columns.size(); column++) {
      Category category = category(column);
      if (category == null) {
        names.add(columns.get(column));
      } else {
        IntStream.range(0, category.levels().size())
            .filter(level -> level != category.reference())
            .forEach(level -> names.add(category.name(level)));
      }
    }
    return new Variables(names);
  }
}
