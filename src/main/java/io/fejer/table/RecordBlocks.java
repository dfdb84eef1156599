package io.fejer.table;

import io.fejer.linalg.Row;
import io.fejer.model.BadInputException;
import io.fejer.model.Category;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.BlockBuilder;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;

/**
 * Stacks the records of an RDD's partition into blocks.
 *
 * @param cells gives a record's named columns, then its coefficients or its one features column,
 *     and then its texts
 * @param dropBadRows whether a record with a null or NaN is left out, and not refused
 */
record RecordBlocks<T>(String table, Selection selection, Cells<T> cells, boolean dropBadRows)
    implements Function2<Integer, Iterator<T>, Iterator<Block>> {
  /**
   * The wanted values of a record: numbers, levels, a list or a vector, any of which may be null.
   */
  interface Cells<T> extends Serializable {
    @Nullable Object get(T record, int position);
  }

  @Override
  public Iterator<Block> call(Integer partition, Iterator<T> records) {
    BlockBuilder builder = selection.newBuilder();
    List<String> columns = selection.columns();
    return new Iterator<>() {
      private long row;

      @Override
      public boolean hasNext() {
        return records.hasNext();
      }

      @Override
      public Block next() {
        do {
          T record = records.next();
          row++;
          try {
            if (copy(record, columns, builder)) {
              builder.endRow();
            } else {
              builder.dropRow();
            }
          } catch (BadInputException e) {
            throw new BadInputException(
                "%s, partition %d, row %d, %s".formatted(table, partition, row, e.getMessage()), e);
          }
        } while (!builder.isFull() && records.hasNext());
        return Objects.requireNonNull(builder.build());
      }
    };
  }

  /** Returns whether the row is to be kept. */
  boolean copy(T record, List<String> columns, BlockBuilder builder) {
    for (int n = columns.size() - selection.texts().size(); n < columns.size(); n++) {
      builder.text(CellKind.spell(cells.get(record, n)));
    }
    int named = selection.named().size();
    for (int slot = 0; slot < named; slot++) {
      double value = number(cells.get(record, slot));
      Rule broken = selection.named().get(slot).broken(value);
      if (broken != null) {
        refuseUnlessDropped(columns.get(slot), value, broken);
        return false;
      }
      builder.named(slot, value);
    }
    return selection.features() == null
        ? copyColumns(record, columns, builder)
        : copyFeatures(cells.get(record, named), columns.get(named), builder);
  }

  private boolean copyColumns(T record, List<String> columns, BlockBuilder builder) {
    int position = selection.named().size();
    int variable = 0;
    for (int j = 0; j < selection.variables().size(); j++) {
      Category category = selection.design().category(j);
      if (j == selection.intercept()) {
        builder.coefficient(variable++, selection.interceptValue());
      } else if (category != null) {
        String cell = CellKind.spell(cells.get(record, position++));
        if (!LevelCell.copy(cell, category, variable, selection.purpose(), builder)) {
          if (dropBadRows && lacksACoefficient(record)) {
            return false;
          }
          throw new BadInputException(
              "column %s: %s"
                  .formatted(
                      Spelling.quote(category.column()),
                      LevelCell.complaint(cell, category, selection.purpose())));
        }
        variable += category.width();
      } else {
        double value = number(cells.get(record, position++));
        if (!Double.isFinite(value)) {
          refuseUnlessDropped(columns.get(position - 1), value, Rule.FINITE);
          return false;
        }
        builder.coefficient(variable++, value);
      }
    }
    return true;
  }

  /** The levels were found in the rows that are kept, so one that is dropped may hold any other. */
  private boolean lacksACoefficient(T record) {
    int position = selection.named().size();
    for (int j = 0; j < selection.variables().size(); j++) {
      if (j != selection.intercept()) {
        Category category = selection.design().category(j);
        Object cell = cells.get(record, position++);
        if (category == null
            ? Double.isNaN(number(cell))
            : LevelCell.isMissing(CellKind.spell(cell), category)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean copyFeatures(@Nullable Object cell, String column, BlockBuilder builder) {
    if (cell == null) {
      refuseUnlessDropped(column, Double.NaN, Rule.FINITE);
      return false;
    }
    Row features = features(cell, column);
    for (double value : features.values()) {
      if (!Double.isFinite(value)) {
        refuseUnlessDropped(column, value, Rule.FINITE);
        return false;
      }
    }
    selection.addFeatures(features, builder);
    return true;
  }

  private static double number(@Nullable Object cell) {
    return cell instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** The length of a list or vector, or 0 for a null. */
  static int length(@Nullable Object cell) {
    return cell instanceof Vector vector
        ? vector.size()
        : cell instanceof List<?> list ? list.size() : 0;
  }

  private Row features(Object cell, String column) {
    if (length(cell) != selection.width()) {
      throw new BadInputException(
          "column %s: has %d values, but the problem needs %d"
              .formatted(Spelling.quote(column), length(cell), selection.width()));
    }
    if (cell instanceof SparseVector sparse) {
      return new Row(sparse.indices(), sparse.values());
    }
    return Row.dense(
        cell instanceof Vector vector
            ? vector.toArray()
            : ((List<?>) cell).stream().mapToDouble(RecordBlocks::number).toArray());
  }

  private void refuseUnlessDropped(String column, double value, Rule rule) {
    if (dropBadRows && Double.isNaN(value)) {
      return;
    }
    throw new BadInputException(
        "column %s: %s is not %s"
            .formatted(
                Spelling.quote(column),
                Double.isNaN(value) ? "a null or NaN" : value,
                rule.words()));
  }
}
