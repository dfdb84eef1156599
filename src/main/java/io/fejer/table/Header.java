package io.fejer.table;

import io.fejer.model.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** The names of a table's columns. */
final class Header {
  private final String source;
  private final List<String> names;
  private final Names index;
  private final String remark;

  Header(String source, List<String> names) {
    this(source, names, "");
  }

  /**
   * Indexes the names.
   *
   * @param remark a sentence on where they came from, for when one is not found
   */
  Header(String source, List<String> names, String remark) {
    this.source = source;
    this.names = List.copyOf(names);
    this.remark = remark;
    index = new Names(this.names);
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

  List<String> otherThan(Set<String> excluded) {
    Set<Integer> taken = excluded.stream().map(this::find).collect(Collectors.toSet());
    List<String> others = new ArrayList<>();
    for (int n = 0; n < names.size(); n++) {
      if (names.get(n).isEmpty()) {
        throw refusal("column " + (n + 1) + " has no name; name it, or list the job's variables");
      }
      if (!taken.contains(find(names.get(n)))) {
        others.add(names.get(n));
      }
    }
    return others;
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
}
