package io.fejer.table;

import io.fejer.model.rows.Block;
import io.fejer.model.rows.Split;
import io.fejer.model.rows.Table;
import io.fejer.model.rows.TableStatistics;
import io.fejer.storage.Location;
import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * Files laid end to end, and cut into equal runs of bytes.
 *
 * @param found the notices about the first file
 */
record FileTable(
    String name,
    List<Location.Entry> files,
    Format format,
    Selection selection,
    long estimatedBytes,
    List<String> found)
    implements Table {
  @Override
  public List<List<Split>> divide(int partitions) {
    List<List<Split>> shares = new ArrayList<>();
    IntStream.range(0, partitions).forEach(p -> shares.add(new ArrayList<>()));
    long total = files.stream().mapToLong(Location.Entry::length).sum();
    long share = (total + partitions - 1) / partitions;
    long start = 0;
    for (Location.Entry file : files) {
      boolean splittable = format.isSplittable(file.location());
      long from = 0;
      while (from < file.length()) {
        int p = (int) ((start + from) / share);
        long to = splittable ? Math.min(file.length(), (p + 1) * share - start) : file.length();
        shares.get(p).add(new Range(file, from, to, format, selection));
        from = to;
      }
      start += file.length();
    }
    return shares;
  }

  @Override
  public void check(TableStatistics counts) {
    selection.check(counts, name);
  }

  @Override
  public List<String> notices(TableStatistics counts) {
    String dropped =
        "%s: dropped %d of %d rows for an empty or non-numeric cell"
            .formatted(name, counts.dropped(), counts.dropped() + counts.rows());
    return counts.dropped() == 0
        ? found
        : Stream.concat(found.stream(), Stream.of(dropped)).toList();
  }

  private record Range(Location.Entry file, long from, long to, Format format, Selection selection)
      implements Split {
    @Override
    public String source() {
      return file.location().label();
    }

    @Override
    public Reader open(boolean retained) throws IOException {
      Reader rows = refusingDamage(() -> format.open(file, from, end(), selection));
      return new Reader() {
        @Override
        public @Nullable Block next() throws IOException {
          return refusingDamage(() -> Optional.ofNullable(rows.next())).orElse(null);
        }

        @Override
        public void close() throws IOException {
          rows.close();
        }
      };
    }

    /** Text may be longer than its file, when it is compressed or recoded. */
    private long end() {
      return to == file.length() ? Long.MAX_VALUE : to;
    }

    /** A remote file system may fail for a moment, and Spark then repeats the task. */
    private <T> T refusingDamage(Reading<T> reading) throws IOException {
      try {
        return reading.get();
      } catch (IOException e) {
        if (e instanceof ZipException
            || e instanceof EOFException
            || "file".equals(file.location().path().toUri().getScheme())) {
          throw file.location().refusal(e);
        }
        throw e;
      }
    }
  }

  private interface Reading<T> {
    T get() throws IOException;
  }
}
