package io.fejer.table;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.fejer.model.BadInputException;
import io.fejer.model.rows.Split;
import io.fejer.storage.Location;
import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopStreams;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.schema.Type;

/**
 * Parquet, read column by column with Parquet's own library. A SparkSession would cost seconds to
 * start, and would shut out the local engine.
 */
record ParquetFormat(boolean dropBadRows) implements Format {
  static ParquetFileReader reader(Location file) throws IOException {
    long length = file.fileSystem().getFileStatus(file.path()).getLen();
    try {
      return ParquetFileReader.open(
          new Input(file, length),
          HadoopReadOptions.builder(new Configuration(false))
              .usePageChecksumVerification()
              .build());
    } catch (RuntimeException e) {
      throw new BadInputException(file + ": not a whole Parquet file", e);
    }
  }

  static Header header(Location file, ParquetFileReader reader) {
    FileMetaData metadata = reader.getFileMetaData();
    return new Header(
            file.label(), metadata.getSchema().getFields().stream().map(Type::getName).toList())
        .withIndex(pandasIndex(metadata));
  }

  /** The columns in which pandas has stored a frame's index. A plain range has none. */
  private static Set<String> pandasIndex(FileMetaData metadata) {
    String description = metadata.getKeyValueMetaData().get("pandas");
    Set<String> columns = new HashSet<>();
    try {
      if (description != null) {
        for (JsonNode column : new ObjectMapper().readTree(description).path("index_columns")) {
          if (column.isTextual()) {
            columns.add(column.asText());
          }
        }
      }
      return columns;
    } catch (JsonProcessingException e) {
      // Some other program has used the key.
      return Set.of();
    }
  }

  @Override
  public Header header(Location.Entry file) throws IOException {
    try (ParquetFileReader reader = reader(file.location())) {
      return header(file.location(), reader).inFoldersOf(file);
    }
  }

  /** What some columns of a file hold. A partition folder's is text. */
  static List<CellKind> kinds(Location.Entry file, List<String> names) throws IOException {
    try (ParquetFileReader reader = reader(file.location())) {
      Header header = header(file.location(), reader).inFoldersOf(file);
      ParquetColumns columns = new ParquetColumns(file.location(), reader);
      return names.stream()
          .map(name -> header.isOwn(name) ? columns.kind(header.find(name)) : CellKind.TEXT)
          .toList();
    }
  }

  /** Spark often writes a first file without rows. */
  @Override
  public int width(List<Location.Entry> files, String features) throws IOException {
    for (Location.Entry file : files) {
      int width = ParquetRows.firstWidth(file.location(), features);
      if (width > 0) {
        return width;
      }
    }
    throw new BadInputException(
        files.get(0).location()
            + ": has no rows to count the features in; give the job's variables");
  }

  /** Judged by the largest file: a small one, or one without rows, is mostly footer. */
  @Override
  public long estimatedBytes(List<Location.Entry> files, Selection selection) {
    Location.Entry largest =
        Collections.max(files, Comparator.comparingLong(Location.Entry::length));
    try (ParquetFileReader reader = reader(largest.location())) {
      long dense =
          reader.getRecordCount()
              * (selection.variables().size()
                  + selection.named().size()
                  + selection.texts().size());
      // An array column may be sparse, and then only its stored values count.
      long stored =
          reader.getRowGroups().stream()
              .flatMap(group -> group.getColumns().stream())
              .mapToLong(c -> c.getValueCount())
              .sum();
      double perByte = (double) Double.BYTES * Math.min(dense, stored) / largest.length();
      return (long) (perByte * files.stream().mapToDouble(Location.Entry::length).sum());
    } catch (IOException e) {
      throw largest.location().refusal(e);
    }
  }

  @Override
  public Split.Reader open(FilePart part, Selection selection) throws IOException {
    return new ParquetRows(part, selection, dropBadRows);
  }

  private record Input(Location file, long length) implements InputFile {
    @Override
    public long getLength() {
      return length;
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
      return HadoopStreams.wrap(file.open());
    }
  }
}
