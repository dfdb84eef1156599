package io.fejer.table;

import io.fejer.linalg.Row;
import io.fejer.model.BadInputException;
import io.fejer.model.Design;
import io.fejer.model.rows.BlockBuilder;
import io.fejer.model.rows.TableStatistics;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a problem, or a scan, takes from a table.
 *
 * @param interceptValue every row's coefficient on the design's intercept
 * @param features the array column that holds the other coefficients, or null if each has its own
 * @param named the further columns of numbers, by slot
 * @param texts the columns whose cells go into the blocks' notes as text
 */
public record Selection(
    Design design,
    double interceptValue,
    @Nullable String features,
    List<Named> named,
    List<String> texts,
    Purpose purpose)
    implements Serializable {
  public static final int MOST_VARIABLES = 10_000_000;

  /**
   * For a problem over columns of numbers, of which that at {@code intercept} is added, if not -1.
   */
  public Selection(
      List<String> variables,
      int intercept,
      double interceptValue,
      @Nullable String features,
      List<Named> named) {
    this(
        new Design(variables, Map.of(), intercept),
        interceptValue,
        features,
        named,
        List.of(),
        Purpose.FIT);
  }

  /** A column that is not a coefficient. */
  public record Named(String name, List<Rule> rules) implements Serializable {
    /** The first rule that a value breaks, or null. */
    @Nullable Rule broken(double value) {
      for (int n = 0; n < rules.size(); n++) {
        if (!rules.get(n).allows(value)) {
          return rules.get(n);
        }
      }
      return null;
    }
  }

  /** The variables, in which a categorical column stands for its levels. */
  List<String> variables() {
    return design.columns();
  }

  /** The position among those of the one that is no column of the table, or -1. */
  int intercept() {
    return design.intercept();
  }

  /** Only the columns of text, which is enough where the others cannot drop a row. */
  Selection textsAlone() {
    return new Selection(new Design(List.of(), Map.of(), -1), 0, null, List.of(), texts, purpose);
  }

  /** The end of a refusal for text in a column that should hold numbers. */
  String adviceOnText(String column) {
    boolean isVariable =
        new Names(named.stream().map(Named::name).toList()).find(column) == Names.ABSENT;
    return isVariable && purpose == Purpose.FIT
        ? "; if the column holds categories, list it under 'categorical'"
        : "";
  }

  /** The number of columns, or the length of the array, that the table supplies for them. */
  int width() {
    return variables().size() - (intercept() < 0 ? 0 : 1);
  }

  /** The columns that are read: the named ones, those of the coefficients, and the texts. */
  List<String> columns() {
    Stream<String> coefficients =
        features != null
            ? Stream.of(features)
            : IntStream.range(0, variables().size())
                .filter(j -> j != intercept())
                .mapToObj(variables()::get);
    return Stream.concat(
            Stream.concat(named.stream().map(Named::name), coefficients), texts.stream())
        .toList();
  }

  BlockBuilder newBuilder() {
    return new BlockBuilder(design.dimension(), named.size());
  }

  /** Sets the current row's coefficients from the table's own, and the intercept's. */
  void addFeatures(Row features, BlockBuilder builder) {
    int n = 0;
    int count = features.values().length;
    for (; n < count && (intercept() < 0 || features.index(n) < intercept()); n++) {
      builder.coefficient(features.index(n), features.values()[n]);
    }
    if (intercept() >= 0) {
      builder.coefficient(intercept(), interceptValue);
    }
    for (; n < count; n++) {
      builder.coefficient(features.index(n) + 1, features.values()[n]);
    }
  }

  /** Refuses what is wrong with a column as a whole. */
  void check(TableStatistics counts, String table) {
    for (int slot = 0; slot < named.size(); slot++) {
      TableStatistics.ColumnStatistics column = counts.columns().get(slot);
      String where = table + ", column " + Spelling.quote(named.get(slot).name);
      List<Rule> rules = named.get(slot).rules;
      if (rules.contains(Rule.LABEL) && column.zeros() > 0 && column.negatives() > 0) {
        throw new BadInputException(where + ": has both 0 and -1, but labels are 0/1 or -1/1");
      }
      if (rules.contains(Rule.WEIGHT) && !Rule.POSITIVE.allows(column.sum())) {
        throw new BadInputException(where + ": the weights sum to " + column.sum());
      }
    }
  }
}
