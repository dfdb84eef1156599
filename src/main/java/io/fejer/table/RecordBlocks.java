package io.fejer.table;

import io.fejer.linalg.Row;
import io.fejer.model.BadInputException;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.BlockBuilder;
import java.io.Serializable;
import java.util.Arrays;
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
 * @param cells gives a record's named columns, and then its coefficients or its one features column
 */
record RecordBlocks<T>(String table, Selection selection, Cells<T> cells)
    implements Function2<Integer, Iterator<T>, Iterator<Block>> {
  /** The wanted values of a record: numbers, a list or a vector, any of which may be null. */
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
            add(record, columns, builder);
          } catch (BadInputException e) {
            throw new BadInputException(
                "%s, partition %d, row %d, %s".formatted(table, partition, row, e.getMessage()), e);
          }
        } while (!builder.isFull() && records.hasNext());
        return Objects.requireNonNull(builder.build());
      }
    };
  }

  private void add(T record, List<String> columns, BlockBuilder builder) {
    int named = selection.named().size();
    for (int slot = 0; slot < named; slot++) {
      double value = number(cells.get(record, slot));
      Rule broken = selection.named().get(slot).broken(value);
      if (broken != null) {
        throw refusal(columns.get(slot), value, broken);
      }
      builder.named(slot, value);
    }
    boolean oneColumn = selection.features() != null;
    Row features;
    if (oneColumn) {
      features = features(cells.get(record, named), columns.get(named));
    } else {
      features = Row.dense(new double[selection.width()]);
      Arrays.setAll(features.values(), j -> number(cells.get(record, named + j)));
    }
    for (int n = 0; n < features.values().length; n++) {
      if (!Double.isFinite(features.values()[n])) {
        throw refusal(columns.get(named + (oneColumn ? 0 : n)), features.values()[n], Rule.FINITE);
      }
    }
    selection.addFeatures(features, builder);
    builder.endRow();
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

  private Row features(@Nullable Object cell, String column) {
    if (cell == null) {
      throw refusal(column, Double.NaN, Rule.FINITE);
    }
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

  private static BadInputException refusal(String column, double value, Rule rule) {
    return new BadInputException(
        "column %s: %s is not %s"
            .formatted(
                Spelling.quote(column),
                Double.isNaN(value) ? "a null or NaN" : value,
                rule.words()));
  }
}
