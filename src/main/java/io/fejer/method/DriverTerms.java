package io.fejer.method;

import io.fejer.curvature.Gram;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Vectors;
import io.fejer.model.ObjectiveParts;
import io.fejer.model.Problem;
import io.fejer.model.domain.Box;
import io.fejer.model.term.Penalty;
import io.fejer.model.term.Quadratic;
import io.fejer.model.term.Regularizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** h: the terms that need no rows, and the box. */
public final class DriverTerms {
  private final Regularizer h;
  private final Penalty[] penalties;
  private final int intercept;
  private final int dimension;
  private final boolean hasL1;
  private final boolean hasCorners;

  public DriverTerms(Problem problem) {
    dimension = problem.dimension();
    h = ObjectiveParts.of(problem).regularizer();
    Box box = problem.domain().bounds(dimension);
    penalties = h.penalties(box.lower(), box.upper());
    List<Penalty> kinds = distinctNeighbors(penalties);
    hasL1 = kinds.stream().anyMatch(penalty -> penalty.l1() > 0);
    hasCorners = kinds.stream().anyMatch(Penalty::hasCorner);
    int named = problem.variables().intercept();
    intercept = named >= 0 && penalties[named].isFree() && h.quadratics().isEmpty() ? named : -1;
  }

  @SuppressWarnings("ReferenceEquality") // Equal neighbors share one.
  private static List<Penalty> distinctNeighbors(Penalty[] penalties) {
    List<Penalty> kinds = new ArrayList<>();
    for (int j = 0; j < penalties.length; j++) {
      if (j == 0 || penalties[j] != penalties[j - 1]) {
        kinds.add(penalties[j]);
      }
    }
    return kinds;
  }

  /** The variables that no kink or bound holds against their slopes. */
  public int[] unheld(double[] x, double[] slopes) {
    return hasCorners
        ? Vectors.where(dimension, j -> !penalties[j].holds(x[j], slopes[j]))
        : Vectors.all(dimension);
  }

  /** Whether any variable has a kink or a bound. */
  public boolean hasCorners() {
    return hasCorners;
  }

  public Penalty penalty(int j) {
    return penalties[j];
  }

  /**
   * The intercept if nothing here depends on it but a cost, so that columns may be centered; else
   * -1.
   */
  public int intercept() {
    return intercept;
  }

  public double[] clip(double[] x) {
    double[] inside = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      inside[j] = penalties[j].clip(x[j]);
    }
    return inside;
  }

  /** The point after a length of a step, kept within the bounds. */
  public double[] along(double[] x, double[] step, double length) {
    double[] point = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      point[j] = step[j] == 0 ? x[j] : penalties[j].clip(x[j] + length * step[j]);
    }
    return point;
  }

  /** How many times a step from x may be taken before it meets a kink or a bound. */
  public double reach(double[] x, double[] step) {
    double reach = Double.POSITIVE_INFINITY;
    for (int j = 0; j < dimension; j++) {
      reach =
          step[j] == 0
              ? reach
              : Math.min(reach, (penalties[j].cornerAhead(x[j], step[j]) - x[j]) / step[j]);
    }
    return reach;
  }

  public boolean hasL1() {
    return hasL1;
  }

  public double cost(int j) {
    return h.cost(j);
  }

  public double steepness(int j) {
    return Math.abs(h.cost(j)) + h.l1(j);
  }

  /** The diagonal of the Hessian. */
  public double[] curvatures() {
    return plusCurvatures(new double[dimension]);
  }

  /** A diagonal with that one added; itself if there is nothing to add. */
  public double[] plusCurvatures(double[] diagonal) {
    double[] sum = h.hasRidge() || !h.quadratics().isEmpty() ? diagonal.clone() : diagonal;
    for (int j = 0; h.hasRidge() && j < dimension; j++) {
      sum[j] += 2 * h.ridge(j);
    }
    for (Quadratic term : h.quadratics()) {
      Arrays.setAll(sum, j -> sum[j] + term.weight() * term.matrix().diagonal(j));
    }
    return sum;
  }

  /** The Hessian of each quadratic term. */
  public List<Gram> quadratics() {
    return h.quadratics().stream()
        .map(
            term ->
                Gram.ofEntries(
                    SparseMatrix.of(
                        IntStream.range(0, dimension).mapToObj(term.matrix()::row).toList(),
                        dimension),
                    term.weight()))
        .toList();
  }

  /** Q v, for the sum Q of the quadratic terms. */
  private double[] quadraticProduct(double[] v) {
    double[] product = new double[dimension];
    h.quadratics()
        .forEach(term -> Vectors.addScaled(product, term.weight(), term.matrix().multiply(v)));
    return product;
  }

  /** Adds the gradient of the linear and quadratic terms, and the magnitudes of its terms. */
  public void addGradient(double[] x, double[] gradient, double[] magnitudes) {
    for (Quadratic term : h.quadratics()) {
      Vectors.addScaled(gradient, term.weight(), term.matrix().multiply(x));
      Vectors.addScaled(magnitudes, term.weight(), term.matrix().magnitudes(x));
    }
    for (int j = 0; h.hasCost() && j < dimension; j++) {
      gradient[j] += h.cost(j);
      magnitudes[j] += h.costMagnitude(j);
    }
  }

  /** The slope along a step from x, as a function of the length; at a kink, that before it. */
  public DoubleUnaryOperator slopeAlong(double[] x, double[] step) {
    double first = 0;
    double curvature = 0;
    if (!h.quadratics().isEmpty()) {
      double[] image = quadraticProduct(step);
      first = Vectors.dot(image, x);
      curvature = Vectors.dot(image, step);
    }
    for (int j = 0; (h.hasCost() || h.hasRidge()) && j < dimension; j++) {
      first += (h.cost(j) + 2 * h.ridge(j) * (x[j] - h.center(j))) * step[j];
      curvature += 2 * h.ridge(j) * step[j] * step[j];
    }
    int[] kinked = Vectors.where(dimension, j -> step[j] != 0 && h.l1(j) > 0);
    double atZero = first;
    double growth = curvature;
    return length -> {
      double slope = atZero + length * growth;
      for (int j : kinked) {
        double u = x[j] + length * step[j];
        slope += h.l1(j) * step[j] * Math.signum(u != 0 ? u : x[j] != 0 ? x[j] : step[j]);
      }
      return slope;
    };
  }
}
