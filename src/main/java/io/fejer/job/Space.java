package io.fejer.job;

import io.fejer.linalg.Definiteness;
import io.fejer.linalg.Row;
import io.fejer.linalg.SemidefiniteMatrix;
import io.fejer.linalg.Vectors;
import io.fejer.model.Variables;
import io.fejer.table.Names;
import io.fejer.table.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The variables, and the reading of vectors and matrices over them. */
final class Space {
  private final Variables variables;
  private final boolean addsIntercept;
  private final List<String> warnings = new ArrayList<>();
  private @Nullable Names positions;

  /**
   * Takes the variables.
   *
   * @param addsIntercept whether the intercept is made by {@code intercept: true}, and so is no
   *     table's column
   */
  Space(Variables variables, boolean addsIntercept) {
    this.variables = variables;
    this.addsIntercept = addsIntercept;
  }

  Variables variables() {
    return variables;
  }

  void warn(String warning) {
    warnings.add(warning);
  }

  /** The doubts about the vectors and matrices that were read. */
  List<String> warnings() {
    return warnings;
  }

  int count() {
    return variables.count();
  }

  /** The position of the intercept that {@code intercept: true} adds, or -1. */
  int addedIntercept() {
    return addsIntercept ? variables.intercept() : -1;
  }

  /**
   * Reads a number for all but the intercept, a list, or a map by name.
   *
   * @param absent the value of what is not given
   */
  double[] vector(Section section, String key, Range range, double absent) {
    Node node = section.find(key);
    return node == null
        ? Vectors.filled(count(), absent)
        : vector(section, key, node, range, absent);
  }

  double[] requiredVector(Section section, String key) {
    return vector(section, key, section.require(key), Range.FINITE, 0);
  }

  private double[] vector(Section section, String key, Node node, Range range, double absent) {
    section.noted(key, node.plain());
    double[] vector = Vectors.filled(count(), absent);
    if (node instanceof Node.Mapping mapping) {
      byPosition(section, key, mapping)
          .forEach((j, value) -> vector[j] = section.number(value, key, range));
    } else if (node instanceof Node.Sequence sequence) {
      checkLength(section, key, sequence.elements().size());
      for (int j = 0; j < sequence.elements().size(); j++) {
        vector[j] = section.number(sequence.elements().get(j), key, range);
      }
    } else {
      return variables.uniform(section.number(node, key, range), absent);
    }
    return vector;
  }

  private Map<Integer, Node> byPosition(Section section, String key, Node.Mapping byName) {
    if (positions == null) {
      positions = new Names(variables.names());
    }
    Map<Integer, Node> values = new LinkedHashMap<>();
    for (Map.Entry<String, Node> entry : byName.entries().entrySet()) {
      String name = entry.getKey();
      int position = positions.find(name);
      if (position < 0) {
        throw section.refusal(
            key,
            "names "
                + Spelling.quote(name)
                + ", which is not a variable"
                + Spelling.advice(name, variables.names()));
      }
      if (values.put(position, entry.getValue()) != null) {
        throw section.refusal(key, "names the variable " + Spelling.quote(name) + " twice");
      }
    }
    return values;
  }

  /** A list may leave out an added intercept at its end. */
  private void checkLength(Section section, String key, int length) {
    if (length != count() && !(length == count() - 1 && addedIntercept() == length)) {
      throw section.refusal(
          key, "has %d values, but there are %d variables".formatted(length, count()));
    }
  }

  /** Reads Q: a list of rows, a map of rows by name, or the diagonal as a vector. */
  SemidefiniteMatrix matrix(Section section) {
    String key = "Q";
    Node node = section.require(key);
    Definiteness found;
    if (node instanceof Node.Sequence rows
        && !rows.elements().stream().allMatch(Node.Scalar.class::isInstance)) {
      checkLength(section, key, rows.elements().size());
      found =
          Definiteness.of(
              rows.elements().stream().map(row -> row(section, key, row)).toArray(double[][]::new));
    } else if (node instanceof Node.Mapping rows
        && !rows.entries().values().stream().allMatch(Node.Scalar.class::isInstance)) {
      Row[] square = new Row[count()];
      Arrays.fill(square, Row.dense(new double[0]));
      byPosition(section, key, rows)
          .forEach((j, row) -> square[j] = Row.sparse(Row.dense(row(section, key, row))));
      found = Definiteness.of(square);
    } else {
      double[] diagonal = requiredVector(section, key);
      found =
          Definiteness.of(
              IntStream.range(0, count())
                  .mapToObj(j -> Row.single(j, diagonal[j]))
                  .toArray(Row[]::new));
    }
    return Convexity.semidefinite(
        found,
        section.path() + "." + key,
        this::warn,
        complaint -> section.refusal(key, complaint));
  }

  private double[] row(Section section, String key, Node row) {
    if (row instanceof Node.Scalar) {
      throw section.refusal(key, "mixes rows with single numbers");
    }
    return vector(section, key, row, Range.FINITE, 0);
  }
}
