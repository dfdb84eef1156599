package io.fejer.table;

import io.fejer.model.rows.Split;
import io.fejer.storage.Location;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A kind of file that holds a table. */
interface Format extends Serializable {
  /** The end of a refusal for an empty or non-numeric cell. */
  String DROP_ADVICE = "; to leave such rows out, give data as {path: ..., bad-rows: drop}";

  /** The columns that become the variables when a job lists none. */
  List<String> columnsOtherThan(List<Location.Entry> files, Set<String> excluded)
      throws IOException;

  /** The length of the arrays in a column. */
  int width(List<Location.Entry> files, String features) throws IOException;

  /** Whether several tasks should each be given a part of the file. */
  default boolean isSplittable(Location file) {
    return !file.name().toLowerCase(Locale.ROOT).endsWith(".gz");
  }

  /** The bytes that the selection is expected to take as blocks. */
  default long estimatedBytes(Location.Entry file, Selection selection) throws IOException {
    return file.length() * (isSplittable(file.location()) ? 1 : 3);
  }

  /** What was found out about the file that the job did not say, and the user should know. */
  default List<String> notices(Location file) throws IOException {
    return List.of();
  }

  /**
   * Reads the rows that belong to a range of the file's bytes. Ranges that meet end to end give
   * each row once, and in order. The last may end past the file.
   */
  Split.Reader open(Location.Entry file, long from, long to, Selection selection)
      throws IOException;
}
