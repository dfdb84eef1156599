package io.fejer.job;

import io.fejer.model.Category;
import io.fejer.model.Design;
import io.fejer.table.LevelScan;
import io.fejer.table.Names;
import io.fejer.table.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads the key {@code categorical}, and finds the levels that it does not give. */
final class CategoryReader {
  static final String KEY = "categorical";
  private static final String NO_REFERENCE = "none";

  /**
   * What a job says of one column.
   *
   * @param levels none if they are to be found
   * @param keys null if the column is only listed
   */
  private record Stated(String name, List<String> levels, @Nullable Section keys) {}

  private final Section job;
  private final List<Stated> stated = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Set<String> alphabetical = new HashSet<>();

  CategoryReader(Section job) {
    this.job = job;
    if (job.find(KEY) instanceof Node.Mapping) {
      Section columns = job.section(KEY);
      for (String name : columns.keys()) {
        Section keys = columns.section(name);
        keys.allowOnly(List.of("levels", "reference"));
        stated.add(new Stated(name, givenLevels(keys), keys));
      }
    } else if (job.has(KEY)) {
      job.noted(KEY, job.names(KEY)).forEach(name -> stated.add(new Stated(name, List.of(), null)));
    }
  }

  private static List<String> givenLevels(Section keys) {
    List<String> levels = keys.names("levels").stream().map(Category::tidy).toList();
    if (keys.has("levels") && levels.isEmpty()) {
      throw keys.refusal(
          "levels", "is empty; list the levels, or remove the key to have them found");
    }
    Set<String> seen = new HashSet<>();
    for (String level : levels) {
      if (!seen.add(level)) {
        throw keys.refusal("levels", "has " + Spelling.quote(level) + " twice");
      }
    }
    return levels;
  }

  /** The columns, as the key spells them. */
  List<String> columns() {
    return stated.stream().map(Stated::name).toList();
  }

  /** The doubts about the levels that were found. */
  List<String> warnings() {
    return warnings;
  }

  /** The columns whose levels are in the order of their text, which the user may not mean. */
  Set<String> alphabetical() {
    return alphabetical;
  }

  /**
   * Gives some of a design's columns their levels.
   *
   * @param entries those that have data, in all of which the levels are looked for
   */
  Design read(Design plain, List<Section> entries, Sources sources) {
    if (stated.isEmpty()) {
      return plain;
    }
    entries.forEach(entry -> requireColumns(entry, sources));
    Map<Integer, Category> categories = new HashMap<>();
    Map<Integer, Stated> open = new TreeMap<>();
    byPosition(plain)
        .forEach(
            (position, column) -> {
              if (column.levels.isEmpty()) {
                open.put(position, column);
              } else {
                categories.put(
                    position, category(plain.columns().get(position), column.levels, column));
              }
            });
    if (!open.isEmpty()) {
      List<Integer> positions = List.copyOf(open.keySet());
      List<List<String>> found =
          new LevelSearch(job, sources)
              .find(new Design(plain.columns(), categories, plain.intercept()), positions, entries);
      for (int n = 0; n < positions.size(); n++) {
        String name = plain.columns().get(positions.get(n));
        review(name, found.get(n));
        categories.put(
            positions.get(n),
            category(name, found.get(n), Objects.requireNonNull(open.get(positions.get(n)))));
      }
    }
    return new Design(plain.columns(), categories, plain.intercept());
  }

  private static void requireColumns(Section entry, Sources sources) {
    if (entry.has("features")) {
      throw entry.refusal(
          "features", "gives all the variables from one array, so none can be categorical");
    }
    if (!sources.of(entry).hasVariablesByName()) {
      throw entry.refusal(
          "data",
          "gives the variables by position, as LIBSVM and random rows do, so none can be categorical");
    }
  }

  private Map<Integer, Stated> byPosition(Design plain) {
    Names names = new Names(plain.columns());
    Map<Integer, Stated> positions = new TreeMap<>();
    for (Stated column : stated) {
      int position = names.find(column.name);
      String naming = "names " + Spelling.quote(column.name);
      if (position < 0) {
        throw job.refusal(
            KEY,
            naming
                + ", which is not among the variables"
                + Spelling.advice(column.name, plain.columns()));
      }
      if (position == plain.intercept()) {
        throw job.refusal(KEY, naming + ", which is no column");
      }
      if (positions.put(position, column) != null) {
        throw job.refusal(KEY, naming + " twice");
      }
    }
    return positions;
  }

  private void review(String column, List<String> found) {
    LevelScan.doubts(found)
        .forEach(doubt -> warnings.add("the column " + Spelling.quote(column) + ": " + doubt));
    if (found.stream().anyMatch(level -> Category.number(level) == null)) {
      alphabetical.add(column);
    }
  }

  private Category category(String name, List<String> levels, Stated column) {
    Category first = new Category(name, levels, 0);
    Section keys = column.keys;
    if (keys == null || !keys.has("reference")) {
      return first;
    }
    String reference = keys.text("reference");
    int level = first.find(reference);
    if (reference.equals(NO_REFERENCE)) {
      if (level != Category.NONE) {
        warnings.add(
            keys.path()
                + ".reference: none gives every level a variable; to make the level 'none' the reference, put it first in 'levels'");
      }
      return new Category(name, first.levels(), Category.NONE);
    }
    if (level == Category.NONE) {
      throw keys.refusal(
          "reference",
          "is "
              + Spelling.quote(reference)
              + ", which is not a level"
              + Spelling.advice(reference, levels));
    }
    return new Category(name, first.levels(), level);
  }
}
