package io.fejer.method.multipliers;

import io.fejer.certificate.Coordinate;
import io.fejer.linalg.Vectors;
import io.fejer.model.ObjectiveParts;
import io.fejer.model.Problem;
import io.fejer.model.domain.Box;
import io.fejer.model.term.Quadratic;
import io.fejer.model.term.Regularizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** h: the terms that need no rows, and the box. */
final class DriverTerms {
  private final Regularizer h;
  private final Box box;
  private final int dimension;

  DriverTerms(Problem problem) {
    dimension = problem.dimension();
    h = ObjectiveParts.of(problem).regularizer();
    box = problem.domain().bounds(dimension);
  }

  Coordinate coordinate(int j) {
    return new Coordinate(box.lower()[j], box.upper()[j], h.l1(j), h.ridge(j), h.center(j));
  }

  double[] clip(double[] x) {
    return box.shrinkOnto(x, new double[dimension]);
  }

  /** The variables that are at a kink or a bound. */
  BitSet cornered(double[] x) {
    BitSet cornered = new BitSet(dimension);
    for (int j = 0; j < dimension; j++) {
      cornered.set(
          j, x[j] <= box.lower()[j] || x[j] >= box.upper()[j] || (x[j] == 0 && h.l1(j) > 0));
    }
    return cornered;
  }

  double steepness(int j) {
    return Math.abs(h.cost(j)) + h.l1(j);
  }

  /** The diagonal of the Hessian. */
  double[] curvatures() {
    double[] curvatures = new double[dimension];
    Arrays.setAll(curvatures, j -> 2 * h.ridge(j) + quadraticDiagonal(j));
    return curvatures;
  }

  List<Quadratic> quadratics() {
    return h.quadratics();
  }

  double quadraticDiagonal(int j) {
    double sum = 0;
    for (Quadratic term : h.quadratics()) {
      sum += term.weight() * term.matrix().diagonal(j);
    }
    return sum;
  }

  /** Q v, for the sum Q of the quadratic terms. */
  double[] quadraticProduct(double[] v) {
    double[] product = new double[dimension];
    h.quadratics()
        .forEach(term -> Vectors.addScaled(product, term.weight(), term.matrix().multiply(v)));
    return product;
  }

  /** Adds the gradient of the linear and quadratic terms, and the magnitudes of its terms. */
  void addGradient(double[] x, double[] gradient, double[] magnitudes) {
    Vectors.addScaled(gradient, 1, quadraticProduct(x));
    h.quadratics()
        .forEach(term -> Vectors.addScaled(magnitudes, term.weight(), term.matrix().magnitudes(x)));
    for (int j = 0; j < dimension; j++) {
      gradient[j] += h.cost(j);
      magnitudes[j] += h.costMagnitude(j);
    }
  }

  /** The slope along a step from x, as a function of the length; at a kink, that before it. */
  DoubleUnaryOperator slopeAlong(double[] x, double[] step) {
    double[] image = quadraticProduct(step);
    double first = Vectors.dot(image, x);
    double curvature = Vectors.dot(image, step);
    for (int j = 0; j < dimension; j++) {
      first += (h.cost(j) + 2 * h.ridge(j) * (x[j] - h.center(j))) * step[j];
      curvature += 2 * h.ridge(j) * step[j] * step[j];
    }
    int[] kinked = IntStream.range(0, dimension).filter(j -> h.l1(j) > 0 && step[j] != 0).toArray();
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
  double separableChange(double[] x, double[] u) {
    double change = 0;
    for (int j = 0; j < dimension; j++) {
      change += u[j] == x[j] ? 0 : coordinate(j).change(x[j], u[j]);
    }
    return change;
  }
}
