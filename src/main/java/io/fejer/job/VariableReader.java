package io.fejer.job;

import io.fejer.model.Design;
import io.fejer.model.Variables;
import io.fejer.table.Names;
import io.fejer.table.Source;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds a job's variables: those listed, or else the columns of its first table. */
final class VariableReader {
  private VariableReader() {}

  /** Takes the entries in the order in which the job gives them. */
  static Space read(Section job, List<Section> entries, Sources sources) {
    List<Section> withData = entries.stream().filter(e -> e.keys().contains("data")).toList();
    boolean intercept = withData.stream().anyMatch(entry -> entry.flag("intercept"));
    CategoryReader categories = new CategoryReader(job);
    List<String> names = new ArrayList<>();
    if (job.find("variables") instanceof Node.Scalar) {
      names.addAll(Variables.numbered((int) job.whole("variables", 1, Limits.VARIABLES)).names());
    } else if (job.has("variables")) {
      names.addAll(job.names("variables"));
    } else if (!withData.isEmpty()) {
      names.addAll(fromTable(job, withData.get(0), sources.of(withData.get(0))));
      names.removeIf(name -> intercept && name.equals(Variables.INTERCEPT));
      Names found = new Names(List.copyOf(names));
      Names taken = new Names(List.copyOf(Entry.namedColumns(withData.get(0))));
      // A partition folder is a column only where the job names it.
      categories.columns().stream()
          .filter(name -> found.find(name) == Names.ABSENT && taken.find(name) == Names.ABSENT)
          .distinct()
          .forEach(names::add);
    }
    if (intercept && !names.contains(Variables.INTERCEPT)) {
      names.add(Variables.INTERCEPT);
    }
    if (names.isEmpty()) {
      throw job.refusal("variables", "is needed, as names or a count: no table gives any");
    }
    requireDistinct(job, names);
    Design plain = new Design(names, Map.of(), intercept ? names.indexOf(Variables.INTERCEPT) : -1);
    Design design = categories.read(plain, withData, sources);
    if (design.dimension() == 0) {
      throw job.refusal(
          CategoryReader.KEY, "leaves no variable, since each column has only its reference level");
    }
    if (!design.categories().isEmpty() && design.dimension() > Limits.VARIABLES) {
      throw job.refusal(
          CategoryReader.KEY,
          "gives " + design.dimension() + " variables, above " + Limits.VARIABLES);
    }
    Space space = new Space(design, categories.alphabetical());
    if (!design.categories().isEmpty()) {
      requireDistinct(job, space.variables().names());
    }
    categories.warnings().forEach(space::warn);
    return space;
  }

  private static void requireDistinct(Section job, List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw job.refusal("variables", "has '" + name + "' twice");
      }
    }
  }

  private static List<String> fromTable(Section job, Section entry, Source source) {
    if (entry.has("features")) {
      int width = source.width(entry.text("features"));
      if (width > Limits.VARIABLES) {
        throw job.refusal("variables", "would number " + width + ", above " + Limits.VARIABLES);
      }
      return Variables.numbered(width).names();
    }
    return source.columnsOtherThan(Entry.namedColumns(entry));
  }
}
