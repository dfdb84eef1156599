package io.fejer.method.workingset;

import io.fejer.Samples;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Changes a problem in ways that leave its optimum alone, and maps the new variables back. */
final class Disguise {
  /**
   * In the order in which they are applied. The first ones need the optimum in the old variables.
   */
  enum Kind {
    TINY_BOUNDS,
    TINY_ROWS,
    HUGE_BOUNDS,
    HUGE_ROWS,
    HUGE_COEFFICIENT,
    DUST,
    OUTLIER,
    COLUMN_OFFSET,
    SHIFT,
    UNITS,
    ROW_UNITS,
    REPEATS
  }

  /** A constraint with this much slack at the optimum does not move it. */
  private static final double SLACK = 0.05;

  private final SmallProblem p;
  private final double[] optimum;
  private final Random random;
  private UnaryOperator<double[]> back = x -> x;

  /** The new objective is this times the old one, plus what an outlier adds. */
  double objectiveUnit = 1;

  double added;

  Disguise(SmallProblem problem, double[] optimum, Random random) {
    p = problem;
    this.optimum = optimum;
    this.random = random;
  }

  double[] original(double[] x) {
    return back.apply(x);
  }

  private double power(double from, double to) {
    return Math.pow(10, from + (to - from) * random.nextDouble());
  }

  void apply(Kind kind) {
    switch (kind) {
      case TINY_BOUNDS -> tinyBounds(power(-40, -6));
      case TINY_ROWS -> slackRows(() -> power(-40, -6));
      case HUGE_BOUNDS -> hugeBounds(power(6, 19));
      case HUGE_ROWS -> slackRows(() -> power(6, 19));
      case HUGE_COEFFICIENT -> hugeCoefficient(random.nextInt(p.n), power(6, 15));
      case DUST ->
          Stream.of(p.fitRows, p.linearRows)
              .flatMap(List::stream)
              .forEach(
                  row -> Arrays.setAll(row.a, j -> row.a[j] == 0 ? power(-40, -15) : row.a[j]));
      case OUTLIER -> outlier(power(6, 30));
      case COLUMN_OFFSET -> columnOffset(Math.rint(power(3, 7)));
      case SHIFT -> shift(Vectors.scaled(power(3, 6), Samples.normal(random, p.n)));
      case UNITS -> units();
      case ROW_UNITS -> p.linearRows.forEach(row -> scale(row, power(-9, 9)));
      case REPEATS -> repeat(2 + random.nextInt(12));
    }
  }

  private static void scale(SmallProblem.Line row, double factor) {
    row.a = Vectors.scaled(factor, row.a);
    row.low *= factor;
    row.high *= factor;
  }

  private void tinyBounds(double tiny) {
    for (int j = 0; j < p.n; j++) {
      p.lower[j] = optimum[j] > SLACK ? tiny : p.lower[j];
      p.upper[j] = optimum[j] < -SLACK ? -tiny : p.upper[j];
    }
  }

  private void hugeBounds(double huge) {
    Arrays.setAll(p.lower, j -> Math.max(p.lower[j], -huge));
    Arrays.setAll(p.upper, j -> Math.min(p.upper[j], huge));
  }

  /** Sometimes they outnumber the real rows. */
  private void slackRows(DoubleSupplier bound) {
    for (int i = random.nextBoolean() ? 1 : 40; i > 0; i--) {
      double[] a = Samples.normal(random, p.n);
      double at = Vectors.dot(a, optimum);
      if (Math.abs(at) > SLACK) {
        p.linearRows.add(
            new SmallProblem.Line(
                Vectors.scaled(-Math.signum(at), a), -SmallProblem.INFINITE, bound.getAsDouble()));
      }
    }
  }

  /** A slack row, and for a classifier a row that is far on its right side. */
  private void hugeCoefficient(int j, double huge) {
    if (Math.abs(optimum[j]) > SLACK) {
      double[] a = Samples.normal(random, p.n);
      a[j] = -huge * Math.signum(optimum[j]);
      (p.isClassifier() ? p.fitRows : p.linearRows)
          .add(new SmallProblem.Line(a, -SmallProblem.INFINITE, -1));
    }
  }

  private void outlier(double size) {
    double slope =
        switch (p.fit) {
          case ABSOLUTE -> 1;
          case QUANTILE -> 0.7;
          case HUBER -> 0.5;
          default -> 0;
        };
    p.fitRows.stream()
        .filter(
            row ->
                slope > 0
                    && !p.isLimited()
                    && row.high - row.offset - Vectors.dot(row.a, optimum) > 0.6)
        .limit(2)
        .forEach(
            row -> {
              row.high += size;
              added += p.rowWeight * slope * size;
            });
  }

  private List<SmallProblem.Line> coefficientRows() {
    return Stream.of(
            p.fitRows, p.linearRows, p.isRound() ? List.<SmallProblem.Line>of() : p.curvedRows)
        .flatMap(List::stream)
        .toList();
  }

  private void change(UnaryOperator<double[]> toOld) {
    UnaryOperator<double[]> earlier = back;
    back = x -> earlier.apply(toOld.apply(x));
  }

  /** Adds a multiple of the last column, which is the intercept's, to the first. */
  private void columnOffset(double offset) {
    int last = p.n - 1;
    boolean free =
        p.lower[last] == -SmallProblem.INFINITE
            && p.upper[last] == SmallProblem.INFINITE
            && p.l1[0] + p.ridge[0] == 0;
    if (free
        && p.shape == SmallProblem.Shape.BOX
        && p.curved == SmallProblem.Curved.NONE
        && !p.hasQuadratic()
        && hasNoHugeCoefficient()) {
      coefficientRows().forEach(row -> row.a[0] += offset * row.a[last]);
      p.cost[0] += offset * p.cost[last];
      change(x -> Vectors.plus(x, offset * x[0], Row.single(last, 1).toArray(p.n)));
    }
  }

  private boolean hasNoHugeCoefficient() {
    return coefficientRows().stream().allMatch(row -> Vectors.largestMagnitude(row.a) < 100);
  }

  /** Moves the origin, which gives every target and bound a large offset. */
  private void shift(double[] by) {
    boolean centered =
        p.curved == SmallProblem.Curved.ROBUST
            || p.curved == SmallProblem.Curved.CUSTOM
            || p.l1[0] > 0
            || p.hasQuadratic();
    if (!centered
        && p.shape == SmallProblem.Shape.BOX
        && (p.isModel || !p.isClassifier())
        && hasNoHugeCoefficient()) {
      for (SmallProblem.Line row : coefficientRows()) {
        if (p.isModel && p.fitRows.contains(row)) {
          row.offset -= Vectors.dot(row.a, by);
          continue;
        }
        row.low += Vectors.dot(row.a, by);
        row.high += Vectors.dot(row.a, by);
      }
      p.curvedRows.forEach(row -> Vectors.addScaled(row.a, 1, by));
      Stream.of(p.lower, p.upper, p.center).forEach(vector -> Vectors.addScaled(vector, 1, by));
      p.constant -= Vectors.dot(p.cost, by);
      change(x -> Vectors.minus(x, by));
    }
  }

  /** A Euclidean norm, or a sum of the variables, allows only one unit for all of them. */
  private void units() {
    boolean alike =
        p.shape != SmallProblem.Shape.BOX
            || p.curved == SmallProblem.Curved.BALL
            || p.curved == SmallProblem.Curved.ROBUST;
    double common = power(-9, 9);
    double[] units =
        IntStream.range(0, p.n).mapToDouble(j -> alike ? common : power(-9, 9)).toArray();
    objectiveUnit = power(-9, 9);
    for (int j = 0; j < p.n; j++) {
      double unit = units[j];
      for (SmallProblem.Line row : coefficientRows()) {
        row.a[j] *= unit;
      }
      for (int i = 0; i < p.curvedRows.size() && p.isRound(); i++) {
        p.curvedRows.get(i).a[j] /= unit;
      }
      for (int k = 0; k < p.n; k++) {
        p.q[j][k] *= objectiveUnit * (unit * units[k]);
        p.ellipsoid[j][k] *= unit * units[k];
      }
      p.cost[j] *= objectiveUnit * unit;
      p.l1[j] *= objectiveUnit * unit;
      p.ridge[j] *= objectiveUnit * unit * unit;
      p.center[j] /= unit;
      p.lower[j] /= unit;
      p.upper[j] /= unit;
    }
    for (SmallProblem.Line row : p.curvedRows) {
      row.high /= p.curved == SmallProblem.Curved.BALL ? common : 1;
      row.low *= common;
    }
    p.radius /= common;
    p.rowWeight *= p.isLimited() ? 1 : objectiveUnit;
    p.constant *= objectiveUnit;
    added *= objectiveUnit;
    change(x -> IntStream.range(0, p.n).mapToDouble(j -> x[j] * units[j]).toArray());
  }

  private void repeat(int times) {
    for (List<SmallProblem.Line> rows : List.of(p.fitRows, p.linearRows, p.curvedRows)) {
      rows.addAll(
          Collections.nCopies(times - 1, List.copyOf(rows)).stream()
              .flatMap(List::stream)
              .toList());
      Collections.shuffle(rows, random);
    }
    p.rowWeight /= p.fit == SmallProblem.Fit.MAX_ABSOLUTE ? 1 : times;
  }
}
