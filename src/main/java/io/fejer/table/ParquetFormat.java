package io.fejer.table;

import io.fejer.model.BadInputException;
import io.fejer.model.rows.Split;
import io.fejer.storage.Location;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.hadoop.ParquetFileReader;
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
          new Input(file, length), HadoopReadOptions.builder(new Configuration(false)).build());
    } catch (RuntimeException e) {
      throw new BadInputException(file + ": not a whole Parquet file", e);
    }
  }

  static Header header(Location file, ParquetFileReader reader) {
    return new Header(
        file.label(),
        reader.getFileMetaData().getSchema().getFields().stream().map(Type::getName).toList());
  }

  @Override
  public List<String> columnsOtherThan(List<Location.Entry> files, Set<String> excluded)
      throws IOException {
    Location file = files.get(0).location();
    try (ParquetFileReader reader = reader(file)) {
      return header(file, reader).otherThan(excluded);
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

  @Override
  public long estimatedBytes(Location.Entry file, Selection selection) throws IOException {
    try (ParquetFileReader reader = reader(file.location())) {
      long dense =
          8 * reader.getRecordCount() * (selection.variables().size() + selection.named().size());
      // An array column may be sparse, and then only its stored values count.
      long stored =
          reader.getRowGroups().stream()
              .flatMap(group -> group.getColumns().stream())
              .mapToLong(c -> c.getValueCount())
              .sum();
      return Math.min(dense, 8 * stored);
    }
  }

  /** A range of bytes stands for the same share of the file's rows. */
  @Override
  public Split.Reader open(Location.Entry file, long from, long to, Selection selection)
      throws IOException {
    return new ParquetRows(
        file.location(),
        (double) from / file.length(),
        Math.min(1, (double) to / file.length()),
        selection,
        dropBadRows);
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
