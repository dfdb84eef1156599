package io.fejer.method.workingset;

import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.method.conic.Cones;
import io.fejer.method.conic.Penalty;
import io.fejer.model.Problem;
import io.fejer.model.domain.Ball;
import io.fejer.model.domain.Box;
import io.fejer.model.domain.Domain;
import io.fejer.model.domain.L1Ball;
import io.fejer.model.domain.Simplex;
import io.fejer.model.term.L1Norm;
import io.fejer.model.term.LinearTerm;
import io.fejer.model.term.Quadratic;
import io.fejer.model.term.SquaredNorm;
import io.fejer.model.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Writes the parts of a problem that need no rows into a draft, exactly. */
final class DriverParts {
  private static final double INFINITE = Double.POSITIVE_INFINITY;

  private DriverParts() {}

  static void addTerm(Draft draft, Term term) {
    double[] center = draft.center();
    if (term instanceof LinearTerm linear) {
      draft.addAffine(
          linear.value(center),
          linear.coefficients(),
          Arrays.stream(linear.coefficients()).map(Math::abs).toArray());
    } else if (term instanceof Quadratic quadratic) {
      for (Row row : quadratic.weight() > 0 ? quadratic.matrix().factor() : List.<Row>of()) {
        draft.add(Penalty.square(row, -row.dot(center), quadratic.weight(), 0), null);
      }
    } else if (term instanceof SquaredNorm norm) {
      for (int j : positive(norm.weights())) {
        double target = norm.center()[j];
        draft.add(
            Penalty.square(
                Row.single(j, 1), target - center[j], 2 * norm.weights()[j], Math.abs(target)),
            null);
      }
    } else {
      double[] weights = ((L1Norm) term).weights();
      for (int j : positive(weights)) {
        draft.add(new Penalty(Row.single(j, 1), -center[j], -weights[j], weights[j], 0, 0), null);
      }
    }
  }

  private static int[] positive(double[] weights) {
    return IntStream.range(0, weights.length).filter(j -> weights[j] > 0).toArray();
  }

  static void addDomain(Draft draft, Domain domain) {
    int k = draft.center().length;
    if (domain instanceof Box box) {
      addBounds(draft, box.lower(), box.upper());
    } else if (domain instanceof Ball ball) {
      Cones.Ball only = new Cones.Ball(Vectors.minus(ball.center(), draft.center()), ball.radius());
      draft.add(
          new Cones(draft.identity(), -1, List.of(only)),
          Collections.singletonList(whole("radius")));
    } else if (domain instanceof Simplex simplex) {
      addBounds(draft, new double[k], Vectors.filled(k, INFINITE));
      draft.bound(
          Row.dense(Vectors.filled(k, 1)), -1, 0, simplex.total(), simplex.total(), whole("total"));
    } else {
      int[] sizes = IntStream.range(0, k).map(j -> draft.variable(0)).toArray();
      for (int j = 0; j < k; j++) {
        draft.bound(Row.single(j, 1), sizes[j], -1, -INFINITE, 0, null);
        draft.bound(Row.single(j, 1), sizes[j], 1, 0, INFINITE, null);
      }
      double radius = ((L1Ball) domain).radius();
      draft.add(
          Penalty.atMost(new Row(sizes, Vectors.filled(k, 1)), radius, radius), whole("radius"));
    }
  }

  /** A constraint on all the variables is row 0 of the domain. */
  private static Draft.Label whole(String side) {
    return new Draft.Label(-1, -1, side, 1);
  }

  private static void addBounds(Draft draft, double[] lower, double[] upper) {
    for (int j = 0; j < lower.length; j++) {
      draft.bound(Row.single(j, 1), -1, 0, lower[j], upper[j], new Draft.Label(-1, j, null, 1));
    }
  }

  /**
   * Moves each coordinate that is within its tolerance of a bound, or of an l1 term's zero, onto
   * it.
   */
  static double[] snap(Problem problem, double[] x, double[] tolerances) {
    List<double[]> corners = new ArrayList<>();
    if (problem.domain() instanceof Box box) {
      corners.add(box.lower());
      corners.add(box.upper());
    }
    if (problem.domain() instanceof Simplex
        || problem.domain() instanceof L1Ball
        || problem.terms().stream().anyMatch(L1Norm.class::isInstance)) {
      corners.add(new double[x.length]);
    }
    double[] snapped = x.clone();
    for (double[] corner : corners) {
      Arrays.setAll(
          snapped, j -> Math.abs(x[j] - corner[j]) <= tolerances[j] ? corner[j] : snapped[j]);
    }
    return snapped;
  }
}
