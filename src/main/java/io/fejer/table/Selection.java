package io.fejer.table;

import io.fejer.linalg.Row;
import io.fejer.model.BadInputException;
import io.fejer.model.rows.BlockBuilder;
import io.fejer.model.rows.TableStatistics;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a problem takes from a table.
 *
 * @param intercept the variable that is no column of the table, or -1
 * @param interceptValue every row's coefficient on that variable
 * @param features the array column that holds the other coefficients, or null if each has its own
 * @param named the further columns, by slot
 */
public record Selection(
    List<String> variables,
    int intercept,
    double interceptValue,
    @Nullable String features,
    List<Named> named)
    implements Serializable {
  public static final int MOST_VARIABLES = 10_000_000;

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

  /** The number of coefficients that the table itself supplies. */
  int width() {
    return variables.size() - (intercept < 0 ? 0 : 1);
  }

  /** The columns that are read: the named ones, and then those of the coefficients. */
  List<String> columns() {
    Stream<String> coefficients =
        features != null
            ? Stream.of(features)
            : IntStream.range(0, variables.size())
                .filter(j -> j != intercept)
                .mapToObj(variables::get);
    return Stream.concat(named.stream().map(Named::name), coefficients).toList();
  }

  BlockBuilder newBuilder() {
    return new BlockBuilder(variables.size(), named.size());
  }

  /** Sets the current row's coefficients from the table's own, and the intercept's. */
  void addFeatures(Row features, BlockBuilder builder) {
    int n = 0;
    int count = features.values().length;
    for (; n < count && (intercept < 0 || features.index(n) < intercept); n++) {
      builder.coefficient(features.index(n), features.values()[n]);
    }
    if (intercept >= 0) {
      builder.coefficient(intercept, interceptValue);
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
