package io.fejer.table;

import io.fejer.model.BadInputException;
import io.fejer.storage.Location;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names of a table's columns. */
final class Header {
  /** What pandas calls an unnamed index when it saves Parquet, or reads its own CSV again. */
  private static final Pattern INDEX =
      Pattern.compile("__index_level_\\d+__|Unnamed: 0(\\.\\d+)*+");

  private final String source;
  private final List<String> names;
  private final Names index;
  private final String remark;
  private final Set<String> frameIndex;
  private final FolderColumns folders;

  Header(String source, List<String> names) {
    this(source, names, "");
  }

  /**
   * Indexes the names.
   *
   * @param remark a sentence on where they came from, for when one is not found
   */
  Header(String source, List<String> names, String remark) {
    this(source, names, remark, Set.of(), FolderColumns.NONE);
  }

  private Header(
      String source,
      List<String> own,
      String remark,
      Set<String> frameIndex,
      FolderColumns folders) {
    this.source = source;
    this.remark = remark;
    this.frameIndex = frameIndex;
    this.folders = folders;
    names = Stream.concat(own.stream(), folders.names().stream()).toList();
    index = new Names(names);
  }

  /** The same columns, of which a file's metadata says that these are a data frame's index. */
  Header withIndex(Set<String> columns) {
    return new Header(source, ownNames(), remark, columns, folders);
  }

  /** The same columns, followed by those of the file's partition folders. */
  Header inFoldersOf(Location.Entry file) {
    return file.partitions().isEmpty()
        ? this
        : new Header(source, ownNames(), remark, frameIndex, FolderColumns.of(file, index));
  }

  FolderColumns folders() {
    return folders;
  }

  /** The names of the columns that the file itself has. */
  List<String> ownNames() {
    return names.subList(0, names.size() - folders.names().size());
  }

  /** Whether the file itself has a column. */
  boolean isOwn(String name) {
    int position = index.find(name);
    return position != Names.ABSENT && position < ownNames().size();
  }

  List<String> names() {
    return names;
  }

  /** The position of a column, which must be there exactly once. */
  int find(String name) {
    int position = index.find(name);
    if (position == Names.ABSENT) {
      throw refusal("no column " + Spelling.quote(name) + Spelling.advice(name, names));
    }
    if (position == Names.SEVERAL) {
      throw refusal("two columns are named " + Spelling.quote(name));
    }
    return position;
  }

  private BadInputException refusal(String complaint) {
    return new BadInputException(
        source + ": " + complaint + (remark.isEmpty() ? "" : " (" + remark + ")"));
  }

  /** The file's columns, without some and without a data frame's index or R's row names. */
  List<String> otherThan(Set<String> excluded) {
    Set<Integer> taken = excluded.stream().map(this::find).collect(Collectors.toSet());
    List<String> others = new ArrayList<>();
    for (int n = 0; n < ownNames().size(); n++) {
      if (isIndex(n)) {
        continue;
      }
      if (names.get(n).isEmpty()) {
        throw refusal("column " + (n + 1) + " has no name; name it, or list the job's variables");
      }
      if (!taken.contains(find(names.get(n)))) {
        others.add(names.get(n));
      }
    }
    return others;
  }

  /** In CSV, pandas and R put the index first, and give it no name. */
  private boolean isIndex(int column) {
    return frameIndex.contains(names.get(column))
        || INDEX.matcher(names.get(column)).matches()
        || names.subList(0, column + 1).stream().allMatch(String::isEmpty);
  }

  /** A notice for each index column that is all that a selection leaves out. */
  Remarks remarks(Selection selection) {
    Set<Integer> used = selection.columns().stream().map(index::find).collect(Collectors.toSet());
    List<Integer> unused =
        IntStream.range(0, ownNames().size()).boxed().filter(n -> !used.contains(n)).toList();
    if (!unused.stream().allMatch(this::isIndex)) {
      return Remarks.NONE;
    }
    return new Remarks(
        unused.stream()
            .map(n -> names.get(n).isEmpty() ? String.valueOf(n + 1) : Spelling.quote(names.get(n)))
            .map(column -> "column " + column + " is taken for a data frame's index, and left out")
            .toList(),
        List.of());
  }

  /** The position of each variable's column, with -1 for the added intercept. */
  int[] coefficients(Selection selection) {
    int[] positions = new int[selection.variables().size()];
    Arrays.setAll(
        positions, j -> j == selection.intercept() ? -1 : find(selection.variables().get(j)));
    String[] askedAs = new String[names.size()];
    for (int j = 0; j < positions.length; j++) {
      if (positions[j] >= 0) {
        claim(askedAs, positions[j], selection.variables().get(j));
      }
    }
    selection.named().forEach(column -> claim(askedAs, find(column.name()), column.name()));
    return positions;
  }

  /** A job that tells x from X must not get one column for both. */
  private void claim(String[] askedAs, int position, String name) {
    if (askedAs[position] != null && !askedAs[position].equals(name)) {
      throw refusal(
          "the job has both %s and %s, but the table has one column for them"
              .formatted(Spelling.quote(askedAs[position]), Spelling.quote(name)));
    }
    askedAs[position] = name;
  }

  /** The position of each named column. */
  int[] named(Selection selection) {
    return selection.named().stream().mapToInt(column -> find(column.name())).toArray();
  }

  /** The position of each column that is wanted as text. */
  int[] texts(Selection selection) {
    return selection.texts().stream().mapToInt(this::find).toArray();
  }
}
