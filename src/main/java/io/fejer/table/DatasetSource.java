package io.fejer.table;

import io.fejer.engine.RddTable;
import io.fejer.model.BadInputException;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.UserDefinedType;
import org.jspecify.annotations.Nullable;

/** The rows of a Dataset. Only the columns that a problem uses are read. */
public record DatasetSource(String name, Dataset<?> rows) implements Source {
  Header header() {
    return new Header(name, List.of(rows.schema().fieldNames()));
  }

  @Override
  public List<String> columnsOtherThan(Set<String> excluded) {
    return header().otherThan(excluded);
  }

  @Override
  public int width(String features) {
    Column column = array(header().find(features));
    List<Row> first = rows.where(column.isNotNull()).select(column).takeAsList(1);
    if (first.isEmpty()) {
      throw new BadInputException(name + ": the table has no rows");
    }
    return RecordBlocks.length(new RowCells().get(first.get(0), 0));
  }

  @Override
  public Table table(Selection selection) {
    return new RddTable(name, blocks(selection, false), counts -> selection.check(counts, name));
  }

  @Override
  public Table textsOf(Selection selection) {
    return table(selection.textsAlone());
  }

  @Override
  public List<CellKind> kinds(List<String> columns) {
    Header header = header();
    return columns.stream()
        .map(column -> kind(rows.schema().fields()[header.find(column)].dataType()))
        .toList();
  }

  private static CellKind kind(DataType type) {
    return switch (type.typeName()) {
      case "byte", "short", "integer", "long" -> CellKind.WHOLE;
      case "float", "double" -> CellKind.REAL;
      case "boolean" -> CellKind.BOOLEAN;
      case "date" -> CellKind.DATE;
      case "timestamp" -> CellKind.INSTANT;
      default -> CellKind.TEXT;
    };
  }

  JavaRDD<Block> blocks(Selection selection, boolean dropBadRows) {
    return rows.select(columns(selection))
        .javaRDD()
        .mapPartitionsWithIndex(stacker(selection, dropBadRows), false);
  }

  /** What reads the rows that have the selection's {@link #columns}. */
  RecordBlocks<Row> stacker(Selection selection, boolean dropBadRows) {
    return new RecordBlocks<>(name, selection, new RowCells(), dropBadRows);
  }

  Column[] columns(Selection selection) {
    Header header = header();
    List<Column> columns = new ArrayList<>();
    Arrays.stream(header.named(selection)).forEach(p -> columns.add(number(p, selection)));
    if (selection.features() == null) {
      int[] positions = header.coefficients(selection);
      for (int j = 0; j < positions.length; j++) {
        if (positions[j] >= 0) {
          columns.add(
              selection.design().category(j) == null
                  ? number(positions[j], selection)
                  : single(positions[j]));
        }
      }
    } else {
      columns.add(array(header.find(selection.features())));
    }
    Arrays.stream(header.texts(selection)).forEach(p -> columns.add(single(p)));
    return columns.toArray(Column[]::new);
  }

  private Column number(int position, Selection selection) {
    StructField field = rows.schema().fields()[position];
    if (!isNumeric(field.dataType())) {
      throw refusal(
          field,
          "a number" + (isSingle(field.dataType()) ? selection.adviceOnText(field.name()) : ""));
    }
    return column(field).cast("double");
  }

  private Column single(int position) {
    StructField field = rows.schema().fields()[position];
    if (!isSingle(field.dataType())) {
      throw refusal(field, "one value, such as a text or a number");
    }
    return field.dataType() instanceof BinaryType ? column(field).cast("string") : column(field);
  }

  private static boolean isSingle(DataType type) {
    return !(type instanceof ArrayType
        || type instanceof MapType
        || type instanceof StructType
        || type instanceof UserDefinedType);
  }

  private Column array(int position) {
    StructField field = rows.schema().fields()[position];
    if (field.dataType() instanceof ArrayType array && isNumeric(array.elementType())) {
      return column(field).cast("array<double>");
    }
    if (!field.dataType().equals(SQLDataTypes.VectorType())) {
      throw refusal(field, "an array of numbers or a Spark ML vector");
    }
    return column(field);
  }

  private static boolean isNumeric(DataType type) {
    return type instanceof NumericType || type instanceof BooleanType;
  }

  /** The backticks keep a dot in a name from meaning a nested field. */
  private Column column(StructField field) {
    return rows.col("`" + field.name().replace("`", "``") + "`");
  }

  private BadInputException refusal(StructField field, String wanted) {
    return new BadInputException(
        "%s: the column %s is of type %s, but must be %s"
            .formatted(
                name, Spelling.quote(field.name()), field.dataType().simpleString(), wanted));
  }

  private record RowCells() implements RecordBlocks.Cells<Row> {
    /** An array comes as a Scala sequence, whose class differs between Scala versions. */
    @Override
    public @Nullable Object get(Row row, int position) {
      Object cell = row.get(position);
      return cell instanceof scala.collection.Iterable ? row.getList(position) : cell;
    }
  }
}
