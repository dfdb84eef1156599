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

  public DriverTerms(Problem problem) {
    dimension = problem.dimension();
    h = ObjectiveParts.of(problem).regularizer();
    Box box = problem.domain().bounds(dimension);
    penalties = h.penalties(box.lower(), box.upper());
    hasL1 = Vectors.where(dimension, j -> h.l1(j) > 0).length > 0;
    int named = problem.variables().intercept();
    intercept = named >= 0 && penalties[named].isFree() && h.quadratics().isEmpty() ? named : -1;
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
      inside[j] = Math.max(penalties[j].lower(), Math.min(penalties[j].upper(), x[j]));
    }
    return inside;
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
    double[] curvatures = new double[dimension];
    for (int j = 0; j < dimension; j++) {
      curvatures[j] = 2 * h.ridge(j);
    }
    for (Quadratic term : h.quadratics()) {
      Arrays.setAll(curvatures, j -> curvatures[j] + term.weight() * term.matrix().diagonal(j));
    }
    return curvatures;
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
    for (int j = 0; j < dimension; j++) {
      gradient[j] += h.cost(j);
      magnitudes[j] += h.costMagnitude(j);
    }
  }

  /** The slope along a step from x, as a function of the length; at a kink, that before it. */
  public DoubleUnaryOperator slopeAlong(double[] x, double[] step) {
    double[] image = quadraticProduct(step);
    double first = Vectors.dot(image, x);
    double curvature = Vectors.dot(image, step);
    for (int j = 0; j < dimension; j++) {
      first += (h.cost(j) + 2 * h.ridge(j) * (x[j] - h.center(j))) * step[j];
      curvature += 2 * h.ridge(j) * step[j] * step[j];
    }
    int[] kinked = Vectors.where(dimension, j -> h.l1(j) > 0 && step[j] != 0);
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

  /** How much the l1 and ridge terms change from x to u, without the rounding of their values. */
  public double separableChange(double[] x, double[] u) {
    double change = 0;
    for (int j = 0; j < dimension; j++) {
      change += u[j] == x[j] ? 0 : penalties[j].change(x[j], u[j]);
    }
    return change;
  }
}
