package io.fejer.table;

import io.fejer.engine.RddTable;
import io.fejer.model.BadInputException;
import io.fejer.model.rows.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;

/** The rows of a caller's RDD, each an array with one number for each of the columns. */
public record ArraySource(String name, JavaRDD<double[]> rows, List<String> columns)
    implements Source {
  @Override
  public List<String> columnsOtherThan(Set<String> excluded) {
    return new Header(name, columns).otherThan(excluded);
  }

  @Override
  public int width(String features) {
    throw new BadInputException(name + ": an RDD of arrays has no features column");
  }

  @Override
  public Table table(Selection selection) {
    if (selection.features() != null) {
      width(selection.features());
    }
    Header header = new Header(name, columns);
    int[] positions =
        Stream.of(header.named(selection), header.coefficients(selection), header.texts(selection))
            .flatMapToInt(Arrays::stream)
            .filter(p -> p >= 0)
            .toArray();
    RecordBlocks<double[]> stack =
        new RecordBlocks<>(name, selection, new ArrayCells(positions, columns.size()), false);
    return new RddTable(
        name, rows.mapPartitionsWithIndex(stack, false), counts -> selection.check(counts, name));
  }

  private record ArrayCells(int[] positions, int length) implements RecordBlocks.Cells<double[]> {
    @Override
    public Object get(double[] row, int position) {
      if (row == null || row.length != length) {
        throw new BadInputException(
            "has %d values, but there are %d columns"
                .formatted(row == null ? 0 : row.length, length));
      }
      return row[positions[position]];
    }
  }
}
