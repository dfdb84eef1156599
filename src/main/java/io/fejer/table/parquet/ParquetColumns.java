package io.fejer.table.parquet;

import io.fejer.encoding.Cells;
import io.fejer.linalg.Row;
import io.fejer.model.BadInputException;
import io.fejer.model.Spelling;
import io.fejer.storage.Location;
import io.fejer.table.CellType;
import io.fejer.table.Header;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

/** Some columns of an open Parquet file, one row group at a time. */
final class ParquetColumns {
  private static final List<String> VECTOR_FIELDS = List.of("type", "size", "indices", "values");

  private final Location file;
  private final ParquetFileReader reader;
  private final List<Type> fields;
  private final Map<Integer, Type> wanted = new TreeMap<>();
  private final Set<Integer> texts = new HashSet<>();

  ParquetColumns(Location file, ParquetFileReader reader) {
    this.file = file;
    this.reader = reader;
    fields = reader.getFileMetaData().getSchema().getFields();
  }

  /** Takes the advice for a column of text. */
  void wantNumber(int position, String advice) {
    Type field = fields.get(position);
    if (ParquetMetadata.isDuration(reader, field)) {
      throw refusal(field, Header.DURATION);
    }
    if (!field.isPrimitive()
        || field.isRepetition(Type.Repetition.REPEATED)
        || !ParquetLeaf.isNumeric(field.asPrimitiveType())) {
      throw refusal(
          field,
          field.isPrimitive()
              ? "is not numeric" + advice
              : "is not one number; name an array or vector as 'features'");
    }
    wanted.put(position, field);
  }

  void wantText(int position) {
    wanted.put(position, single(position));
    texts.add(position);
  }

  CellType type(int position) {
    return ParquetValues.type(single(position));
  }

  private PrimitiveType single(int position) {
    Type field = fields.get(position);
    if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
      throw refusal(field, "holds a list or a structure, and not one value");
    }
    return field.asPrimitiveType();
  }

  void wantFeatures(int position) {
    Type field = fields.get(position);
    List<ColumnDescriptor> leaves = leaves(field);
    boolean array = leaves.size() == 1 && leaves.get(0).getMaxRepetitionLevel() == 1;
    boolean vector =
        leaves.stream()
            .map(leaf -> leaf.getPath().length > 1 ? leaf.getPath()[1] : "")
            .toList()
            .equals(VECTOR_FIELDS);
    if (!(array || vector)
        || !leaves.stream().allMatch(leaf -> ParquetLeaf.isNumeric(leaf.getPrimitiveType()))) {
      throw refusal(field, "is neither an array of numbers nor a Spark ML vector");
    }
    wanted.put(position, field);
  }

  private BadInputException refusal(Type field, String complaint) {
    return new BadInputException(
        file + ": the column " + Spelling.quote(field.getName()) + " " + complaint);
  }

  private static List<ColumnDescriptor> leaves(Type field) {
    return new MessageType("field", field).getColumns();
  }

  /** Reads the next row group, and gives the leaves of each wanted column by its position. */
  Map<Integer, List<ParquetLeaf>> nextGroup() throws IOException {
    MessageType schema = new MessageType("wanted", new ArrayList<>(wanted.values()));
    reader.setRequestedSchema(schema);
    ParquetMetadata.requireCodecs(file, reader, schema);
    PageReadStore pages = reader.readNextRowGroup();
    Map<Integer, List<ParquetLeaf>> group = new HashMap<>();
    wanted.forEach(
        (position, field) -> group.put(position, open(field, texts.contains(position), pages)));
    return group;
  }

  private List<ParquetLeaf> open(Type field, boolean asText, PageReadStore pages) {
    MessageType schema = new MessageType("field", field);
    ParquetText spelling = asText ? new ParquetText(field.asPrimitiveType()) : null;
    ColumnReadStoreImpl store =
        new ColumnReadStoreImpl(
            pages,
            spelling == null
                ? new DummyRecordConverter(schema).getRootConverter()
                : new OneField(spelling),
            schema,
            reader.getFileMetaData().getCreatedBy());
    return schema.getColumns().stream()
        .map(
            leaf ->
                new ParquetLeaf(
                    store.getColumnReader(leaf),
                    pages.getPageReader(leaf).getTotalValueCount(),
                    listedLevel(leaf),
                    spelling))
        .toList();
  }

  /** The converter of a record that has one column. */
  private static final class OneField extends GroupConverter {
    private final Converter field;

    OneField(Converter field) {
      this.field = field;
    }

    @Override
    public Converter getConverter(int position) {
      return field;
    }

    @Override
    public void start() {}

    @Override
    public void end() {}
  }

  private static int listedLevel(ColumnDescriptor leaf) {
    boolean nullable = leaf.getPrimitiveType().isRepetition(Type.Repetition.OPTIONAL);
    return leaf.getMaxDefinitionLevel() - (nullable ? 1 : 0);
  }

  /** The next row of a features column. A null has length 0. */
  static Cells.Features nextFeatures(List<ParquetLeaf> leaves) {
    double[] values = leaves.get(leaves.size() - 1).nextList();
    if (leaves.size() > 1) {
      boolean sparse = leaves.get(0).next() == 0;
      double size = leaves.get(1).next();
      double[] indices = leaves.get(2).nextList();
      if (sparse) {
        int[] places = new int[indices.length];
        Arrays.setAll(places, n -> (int) indices[n]);
        return new Cells.Features((int) size, new Row(places, values));
      }
    }
    return new Cells.Features(values.length, Row.dense(values));
  }
}
