package io.fejer.job;

import io.fejer.model.Category;
import io.fejer.model.Design;
import io.fejer.model.rows.Table;
import io.fejer.table.LevelScan;
import io.fejer.table.Purpose;
import io.fejer.table.Rule;
import io.fejer.table.Selection;
import io.fejer.table.Source;
import io.fejer.table.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Looks for the levels of some columns in all of a job's tables. */
record LevelSearch(Section job, Sources sources) {
  /** The rows of entries that share a table are dropped together. */
  private record SharedTable(Source source, boolean intercept) {}

  /**
   * The levels of each open column, in order.
   *
   * @param design has the categories whose levels are given
   * @param open the increasing positions of the others among its columns
   */
  List<List<String>> find(Design design, List<Integer> open, List<Section> entries) {
    List<String> texts = open.stream().map(design.columns()::get).toList();
    Map<SharedTable, Set<String>> tables = new LinkedHashMap<>();
    for (Section entry : entries) {
      tables
          .computeIfAbsent(
              new SharedTable(sources.of(entry), entry.flag("intercept")),
              unused -> new TreeSet<>())
          .addAll(Entry.namedColumns(entry));
    }
    LevelScan scan = new LevelScan(texts.size());
    LevelScan.Found found = scan.read(0, Collections.emptyIterator());
    for (Map.Entry<SharedTable, Set<String>> shared : tables.entrySet()) {
      List<Selection.Named> named =
          shared.getValue().stream()
              .map(name -> new Selection.Named(name, List.of(Rule.NUMBER)))
              .toList();
      Table table =
          shared
              .getKey()
              .source
              .textsOf(new Selection(without(design, open), 0, null, named, texts, Purpose.FIT));
      found = scan.merge(found, sources.scan(table, scan).found());
      if (scan.isSettled(found)) {
        throw job.refusal(
            CategoryReader.KEY,
            String.format(
                Locale.ROOT,
                "names %s, which has more than %,d levels in %s; group its values, or leave it out",
                Spelling.quote(texts.get(found.overflowing())),
                LevelScan.MOST_LEVELS,
                table.name()));
      }
    }
    List<List<String>> levels = IntStream.range(0, texts.size()).mapToObj(found::levels).toList();
    if (levels.get(0).isEmpty()) {
      throw job.refusal(
          CategoryReader.KEY,
          entries.isEmpty()
              ? "needs the levels of "
                  + Spelling.quote(texts.get(0))
                  + ", since the job has no data to find them in"
              : "finds no levels, since no row that is kept has a value in "
                  + (texts.size() > 1 ? "each of " : "")
                  + Spelling.list(texts.stream().map(Spelling::quote).toList()));
    }
    return levels;
  }

  /** The columns that can be read before those levels are known. */
  private static Design without(Design design, List<Integer> open) {
    List<String> columns = new ArrayList<>();
    Map<Integer, Category> categories = new HashMap<>();
    for (int j = 0; j < design.columns().size(); j++) {
      if (j != design.intercept() && Collections.binarySearch(open, j) < 0) {
        Category category = design.category(j);
        if (category != null) {
          categories.put(columns.size(), category);
        }
        columns.add(design.columns().get(j));
      }
    }
    return new Design(columns, categories, -1);
  }
}
