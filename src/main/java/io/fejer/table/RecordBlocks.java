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
 * @param dropBadRows whether a record with a null or NaN is left out, and not refused
 */
record RecordBlocks<T>(String table, Selection selection, Cells<T> cells, boolean dropBadRows)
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
  private boolean copy(T record, List<String> columns, BlockBuilder builder) {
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
    boolean oneColumn = selection.features() != null;
    Row features;
    if (oneColumn) {
      Object cell = cells.get(record, named);
      if (cell == null) {
        refuseUnlessDropped(columns.get(named), Double.NaN, Rule.FINITE);
        return false;
      }
      features = features(cell, columns.get(named));
    } else {
      features = Row.dense(new double[selection.width()]);
      Arrays.setAll(features.values(), j -> number(cells.get(record, named + j)));
    }
    for (int n = 0; n < features.values().length; n++) {
      if (!Double.isFinite(features.values()[n])) {
        refuseUnlessDropped(
            columns.get(named + (oneColumn ? 0 : n)), features.values()[n], Rule.FINITE);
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
