package io.fejer.table;

import io.fejer.model.BadInputException;
import io.fejer.model.rows.Table;
import io.fejer.storage.Location;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A file, folder or glob. Its first file gives the format and the columns. */
public final class FileSource implements Source {
  private static final byte[] PARQUET_MAGIC = {'P', 'A', 'R', '1'};

  /** The first byte of a Parquet page header or footer. */
  private static final byte THRIFT_INTEGER = 0x15;

  private final Location place;
  private final List<Location.Entry> files;
  private final Format format;

  private FileSource(Location place, List<Location.Entry> files, Format format) {
    this.place = place;
    this.files = files;
    this.format = format;
  }

  /** Lists the files, whose way of writing is found from them. */
  public static FileSource of(Location place) {
    return of(place, FileOptions.NONE);
  }

  /**
   * Lists the files.
   *
   * @throws BadInputException if there are none
   */
  public static FileSource of(Location place, FileOptions options) {
    try {
      List<Location.Entry> all = place.files();
      List<Location.Entry> files = all.stream().filter(file -> file.length() > 0).toList();
      if (files.isEmpty()) {
        throw new BadInputException(
            place
                + (all.isEmpty() && !place.exists()
                    ? ": no such file (looked for " + place.path() + ")"
                    : ": it is empty"));
      }
      return new FileSource(place, files, format(files.get(0).location(), options));
    } catch (IOException e) {
      throw place.refusal(e);
    }
  }

  private static Format format(Location file, FileOptions options) throws IOException {
    return switch (options.format() == null ? detect(file, options) : options.format()) {
      case "parquet" -> new ParquetFormat(options.dropBadRows());
      case "libsvm" -> new LibsvmFormat(options);
      default -> new CsvFormat(options);
    };
  }

  private static String detect(Location file, FileOptions options) throws IOException {
    try (InputStream in = file.open()) {
      byte[] magic = in.readNBytes(PARQUET_MAGIC.length + 1);
      // A header may begin with PAR1 too, but it goes on with text.
      boolean binary =
          magic.length > PARQUET_MAGIC.length && magic[PARQUET_MAGIC.length] == THRIFT_INTEGER;
      if ((binary && Arrays.mismatch(magic, PARQUET_MAGIC) == PARQUET_MAGIC.length)
          || file.name().toLowerCase(Locale.ROOT).endsWith(".parquet")) {
        return "parquet";
      }
    }
    return LibsvmFormat.isOne(file, options) ? "libsvm" : "csv";
  }

  /** Whether a table is read from files other than CSV. */
  public static boolean isOtherThanCsv(Table table) {
    return table instanceof FileTable files && !(files.format() instanceof CsvFormat);
  }

  private Location first() {
    return files.get(0).location();
  }

  @Override
  public List<String> columnsOtherThan(Set<String> excluded) {
    try {
      return format.columnsOtherThan(files, excluded);
    } catch (IOException e) {
      throw first().refusal(e);
    }
  }

  @Override
  public int width(String features) {
    try {
      return format.width(files, features);
    } catch (IOException e) {
      throw first().refusal(e);
    }
  }

  @Override
  public Table table(Selection selection) {
    try {
      // Opening an empty range checks the columns before any engine is started.
      format.open(files.get(0), 0, 0, selection).close();
      double perByte =
          (double) format.estimatedBytes(files.get(0), selection) / files.get(0).length();
      long bytes = (long) (perByte * files.stream().mapToDouble(Location.Entry::length).sum());
      List<String> found =
          format.notices(first()).stream().map(notice -> first() + ": " + notice).toList();
      return new FileTable(place.label(), files, format, selection, bytes, found);
    } catch (IOException e) {
      throw first().refusal(e);
    }
  }
}
