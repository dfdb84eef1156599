package io.fejer.method.workingset;

import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.method.Proof;
import io.fejer.method.conic.Cones;
import io.fejer.method.conic.Penalty;
import io.fejer.method.conic.Program;
import io.fejer.model.rows.DataStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A conic program in the making. Its first variables are the move from a center, so that solving
 * again from the last answer refines it. Further variables follow as they are asked for.
 */
final class Draft {
  /**
   * What a constraint's multiplier is reported as.
   *
   * @param table its table, or -1 for the domain, where the position is a variable's
   * @param side its name, or null for {@code upper} or {@code lower} by the multiplier's sign
   * @param factor what turns the program's multiplier into the user's
   */
  record Label(int table, long position, @Nullable String side, double factor) {}

  private final double[] center;
  private final List<Penalty> penalties = new ArrayList<>();
  private final List<@Nullable Label> labels = new ArrayList<>();
  private final List<Cones> cones = new ArrayList<>();
  private final List<@Nullable Label> coneLabels = new ArrayList<>();
  private double[] cost;
  private double[] costSize;
  private double constant;
  private int norm = -1;

  Draft(double[] center) {
    this.center = center;
    cost = new double[center.length];
    costSize = new double[center.length];
  }

  double[] center() {
    return center;
  }

  /** Adds a variable with a cost, and returns its index. */
  int variable(double itsCost) {
    cost = Arrays.copyOf(cost, cost.length + 1);
    costSize = Arrays.copyOf(costSize, cost.length);
    cost[cost.length - 1] = itsCost;
    costSize[cost.length - 1] = Math.abs(itsCost);
    return cost.length - 1;
  }

  /** A variable that is at least the Euclidean norm of x. */
  int norm() {
    if (norm < 0) {
      norm = variable(0);
      add(
          new Cones(identity(), norm, List.of(new Cones.Ball(Vectors.scaled(-1, center), 0))),
          Collections.singletonList(null));
    }
    return norm;
  }

  List<Row> identity() {
    return IntStream.range(0, center.length).mapToObj(j -> Row.single(j, 1)).toList();
  }

  /** Adds to the objective an affine function, given by its value at the center. */
  void addAffine(double value, double[] slope, double[] slopeSize) {
    constant += value;
    Vectors.addScaled(cost, 1, slope);
    Vectors.addScaled(costSize, 1, slopeSize);
  }

  void add(Penalty penalty, @Nullable Label label) {
    penalties.add(penalty);
    labels.add(label);
  }

  void add(Cones group, List<@Nullable Label> groupLabels) {
    if (!groupLabels.isEmpty()) {
      cones.add(group);
      coneLabels.addAll(groupLabels);
    }
  }

  /** Adds {@code lower <= a.x + coefficient * x[extra] <= upper}, where extra is -1 for none. */
  void bound(
      Row a, int extra, double coefficient, double lower, double upper, @Nullable Label label) {
    double now = a.dot(center);
    Row row = extra < 0 ? a : a.with(extra, coefficient);
    if (lower == upper) {
      add(Penalty.equal(row, upper - now, Math.abs(upper)), label);
      return;
    }
    if (Double.isFinite(upper)) {
      add(Penalty.atMost(row, upper - now, Math.abs(upper)), label);
    }
    if (Double.isFinite(lower)) {
      add(Penalty.atLeast(row, lower - now, Math.abs(lower)), label);
    }
  }

  int size() {
    return penalties.size();
  }

  Program program() {
    return new Program(constant, cost, costSize, penalties, cones);
  }

  /** The labelled constraints that have a nonzero multiplier, in the order of their rows. */
  List<Proof.Multiplier> name(double[] z, DataStatistics statistics) {
    Map<Label, Double> sums =
        new TreeMap<>(
            Comparator.comparingInt(Label::table)
                .thenComparingLong(Label::position)
                .thenComparing(label -> String.valueOf(label.side)));
    int[] starts = program().coneStarts();
    for (int c = 0; c < labels.size() + coneLabels.size(); c++) {
      Label label = c < labels.size() ? labels.get(c) : coneLabels.get(c - labels.size());
      double value = z[c < labels.size() ? c : starts[c - labels.size()]];
      if (label != null && value != 0) {
        String side = label.side != null ? label.side : value > 0 ? "upper" : "lower";
        sums.merge(
            new Label(label.table, label.position, side, 1),
            Math.abs(value) * label.factor,
            Double::sum);
      }
    }
    List<Proof.Multiplier> named = new ArrayList<>();
    sums.forEach(
        (label, value) -> {
          DataStatistics.Origin origin =
              label.table < 0
                  ? new DataStatistics.Origin("domain", label.position + 1)
                  : statistics.locate(label.table, label.position);
          named.add(
              new Proof.Multiplier(
                  origin.source(), origin.row(), String.valueOf(label.side), value));
        });
    return named;
  }
}
