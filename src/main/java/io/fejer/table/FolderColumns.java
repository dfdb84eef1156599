package io.fejer.table;

import io.fejer.model.BadInputException;
import io.fejer.storage.Location;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The columns that partition folders, such as {@code dose=2}, give to every row of a file. */
record FolderColumns(List<String> names, List<String> values) {
  static final FolderColumns NONE = new FolderColumns(List.of(), List.of());

  /** How Hive and Spark name the folder of the rows that have no value. */
  private static final String NULL = "__HIVE_DEFAULT_PARTITION__";

  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");

  /** A file's own columns come before its folders' of the same name. */
  static FolderColumns of(Location.Entry file, Names own) {
    Map<String, String> columns = new LinkedHashMap<>();
    for (String folder : file.partitions()) {
      String value = folder.substring(folder.indexOf('=') + 1);
      columns.put(nameIn(folder), value.equals(NULL) ? "" : unescaped(value));
    }
    columns.keySet().removeIf(name -> own.find(name) != Names.ABSENT);
    return new FolderColumns(List.copyOf(columns.keySet()), List.copyOf(columns.values()));
  }

  /** The names that the partition folders of any of the files give. */
  static List<String> namesIn(List<Location.Entry> files) {
    return files.stream()
        .flatMap(file -> file.partitions().stream())
        .distinct()
        .map(FolderColumns::nameIn)
        .distinct()
        .toList();
  }

  private static String nameIn(String folder) {
    return unescaped(folder.substring(0, folder.indexOf('=')));
  }

  private static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  /** A warning for each of a table's partition columns that a problem does not read. */
  static List<String> leftOut(String table, List<String> names, Selection selection) {
    List<String> warnings = new ArrayList<>();
    if (!names.isEmpty() && selection.purpose() == Purpose.FIT) {
      Names used = new Names(selection.columns());
      for (String name : names) {
        if (used.find(name) == Names.ABSENT) {
          warnings.add(
              "%s: the partition column %s is left out; to use it, name it in the job"
                  .formatted(table, Spelling.quote(name)));
        }
      }
    }
    return warnings;
  }

  /** A file's row, with these columns after its own, of which it has that many. */
  FileRow after(FileRow own, int width, Location file, Selection selection) {
    if (names.isEmpty()) {
      return own;
    }
    double[] numbers = new double[values.size()];
    Arrays.setAll(numbers, n -> Numerals.POINT.read(values.get(n)));
    return new FileRow() {
      @Override
      public double number(int column) {
        return column < width ? own.number(column) : numbers[column - width];
      }

      @Override
      public void refuseUnlessDropped(int column, double value, Rule broken) throws IOException {
        if (column < width) {
          own.refuseUnlessDropped(column, value, broken);
          return;
        }
        String text = values.get(column - width);
        boolean droppable = Double.isNaN(value) && Numerals.POINT.misspelling(text) == null;
        if (!(droppable && dropsBadRows())) {
          throw refusal(
              column,
              "%s is not %s%s%s"
                  .formatted(
                      text.isEmpty() ? "a null" : Spelling.quote(text),
                      broken.words(),
                      droppable && !Numerals.isMissing(text)
                          ? selection.adviceOnText(names.get(column - width))
                          : "",
                      droppable ? Format.DROP_ADVICE : ""));
        }
      }

      @Override
      public @Nullable String text(int column) {
        if (column < width) {
          return own.text(column);
        }
        String value = values.get(column - width);
        return value.isEmpty() ? null : value;
      }

      @Override
      public BadInputException refusal(int column, String complaint) throws IOException {
        return column < width
            ? own.refusal(column, complaint)
            : new BadInputException(
                "%s, partition column %s: %s"
                    .formatted(file, Spelling.quote(names.get(column - width)), complaint));
      }

      @Override
      public boolean dropsBadRows() {
        return own.dropsBadRows();
      }
    };
  }
}
