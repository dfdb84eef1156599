package io.fejer.method.workingset;

import io.fejer.linalg.Vectors;
import io.fejer.model.loss.KinkedLoss;
import io.fejer.model.loss.Loss;
import java.io.Serial;
import java.io.Serializable;
import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a pass learns of a loss, before the term's scale is applied. Each row is replaced by a
 * tangent, and the sum of the tangents is exact at the point. The sampled rows show how the loss
 * rises above that sum.
 *
 * @param value the true loss at the point
 * @param rounding the rounding of the kink under which the slopes were chosen
 * @param linear the sum of the tangents at the point, under no rounding
 * @param squares what one unit of rounding takes from that sum
 * @param count the rows with a positive weight
 */
record LossSample(
    double[] point,
    double value,
    double rounding,
    double linear,
    double squares,
    double[] gradient,
    List<LossRow> rows,
    long count)
    implements Serializable {
  private static final int REACH_ROWS = 200;

  boolean isComplete() {
    return rows.size() == count;
  }

  /**
   * The rows. In a whole table, where real data repeats itself, equal rows become one with their
   * weight.
   */
  Collection<LossRow> distinctRows() {
    if (!isComplete()) {
      return rows;
    }
    Map<List<Object>, LossRow> distinct = new LinkedHashMap<>();
    for (LossRow row : rows) {
      int[] indices = row.a().indices();
      List<Object> content =
          List.of(
              DoubleBuffer.wrap(row.a().values()),
              IntBuffer.wrap(indices == null ? new int[0] : indices),
              row.target(),
              row.fit(),
              row.slope());
      distinct.merge(content, row, LossRow::joined);
    }
    return distinct.values();
  }

  /** The sum of the tangents at x, for a kink with the given rounding. */
  double tangents(double[] x, double kinkRounding) {
    return linear - kinkRounding * squares + Vectors.dot(gradient, Vectors.minus(x, point));
  }

  /** How far the loss, as a later pass found it, lies above these tangents. */
  double rise(LossSample later) {
    return later.tangents(later.point, later.rounding) - tangents(later.point, later.rounding);
  }

  /**
   * How far the step after one to x may move a fitted value: it will be a small part of this one.
   */
  double reach(double[] x) {
    double[] step = Vectors.minus(x, point);
    double[] moves =
        rows.stream()
            .limit(REACH_ROWS)
            .mapToDouble(row -> Math.abs(row.a().dot(step)))
            .sorted()
            .toArray();
    double typical = moves.length == 0 ? 0 : moves[moves.length / 2];
    return typical > 0 ? typical : 1;
  }

  /** Joins the sample of other rows, which may have been taken at another point. */
  LossSample merge(LossSample other, int capacity) {
    List<LossRow> all = new ArrayList<>(rows);
    all.addAll(other.rows);
    return new LossSample(
        point,
        value + other.value,
        rounding,
        linear + other.tangents(point, 0),
        squares + other.squares,
        Vectors.plus(gradient, 1, other.gradient),
        Strata.thin(all, capacity, Strata.openThresholds()),
        count + other.count);
  }

  @Serial
  private Object writeReplace() {
    return rows.isEmpty() ? this : new Flat(withRows(List.of()), LossRow.Flat.of(rows));
  }

  private LossSample withRows(List<LossRow> others) {
    return new LossSample(point, value, rounding, linear, squares, gradient, others, count);
  }

  private record Flat(LossSample bare, LossRow.Flat rows) implements Serializable {
    @Serial
    private Object readResolve() {
      return bare.withRows(rows.rows());
    }
  }

  /**
   * The sampled rows as a problem of their own, seen from x. Far from the optimum, that is a better
   * guide than the exact gradient, which a sample's curvature might not be able to hold.
   */
  LossSample alone(Loss loss, double[] x) {
    double[] sum = new double[x.length];
    double sumLinear = 0;
    double sumSquares = 0;
    List<LossRow> moved = new ArrayList<>();
    for (LossRow row : rows) {
      double fit = row.a().dot(x);
      double slope = loss.slope(fit, row.target());
      row.a().addTo(sum, row.inflatedWeight() * slope);
      if (loss instanceof KinkedLoss kinked) {
        sumLinear += row.inflatedWeight() * slope * (fit - kinked.kink(row.target()));
        sumSquares += row.inflatedWeight() * slope * slope / 2;
      } else {
        sumLinear += row.inflatedWeight() * loss.value(fit, row.target());
      }
      moved.add(
          new LossRow(
              row.a(),
              row.target(),
              row.weight(),
              fit,
              slope,
              row.stratum(),
              row.priority(),
              row.key(),
              row.chance()));
    }
    return new LossSample(x, value, rounding, sumLinear, sumSquares, sum, moved, count);
  }
}
