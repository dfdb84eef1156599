package io.fejer.model.term;

import io.fejer.design.ColumnSums;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * A sum of terms, collected by their form:
 *
 * <pre>
 * h(x) = constant + cost.x + sum of (l1_j |x_j| + ridge_j (x_j - center_j)^2) + the quadratics.
 * </pre>
 */
public final class Regularizer {
  private final int dimension;

  /** Each is empty until a term needs it. */
  private ColumnSums cost = new ColumnSums(0);

  private double[] l1 = {};
  private double[] ridge = {};
  private double[] center = {};
  private boolean hasCost;
  private final List<Quadratic> quadratics = new ArrayList<>();
  private double constant;

  private Regularizer(int dimension) {
    this.dimension = dimension;
  }

  public static Regularizer of(List<Term> terms, int dimension) {
    Regularizer sum = new Regularizer(dimension);
    terms.forEach(term -> term.addTo(sum));
    return sum;
  }

  void addLinear(double[] coefficients, double itsConstant) {
    cost = hasCost ? cost : new ColumnSums(dimension);
    hasCost = true;
    cost.add(Row.dense(coefficients), 1);
    constant += itsConstant;
  }

  void addL1(double[] weights) {
    l1 = whole(l1);
    Vectors.addScaled(l1, 1, weights);
  }

  private double[] whole(double[] vector) {
    return vector.length == dimension ? vector : new double[dimension];
  }

  /** Two squares in one variable are a square about their weighted mean, and a constant. */
  void addSquares(double[] weights, double[] centers) {
    ridge = whole(ridge);
    center = whole(center);
    for (int j = 0; j < weights.length; j++) {
      if (weights[j] > 0) {
        double share = weights[j] / (ridge[j] + weights[j]);
        double apart = centers[j] - center[j];
        constant += ridge[j] * share * apart * apart;
        center[j] += share * apart;
        ridge[j] += weights[j];
      }
    }
  }

  void addQuadratic(Quadratic term) {
    if (term.weight() > 0) {
      quadratics.add(term);
    }
  }

  public double constant() {
    return constant;
  }

  /** Whether there is a linear term. */
  public boolean hasCost() {
    return hasCost;
  }

  /** Whether there is a squared norm. */
  public boolean hasRidge() {
    return ridge.length > 0;
  }

  public double cost(int j) {
    return hasCost ? cost.sum(j) : 0;
  }

  /** The sum of the magnitudes of the costs that were added up. */
  public double costMagnitude(int j) {
    return hasCost ? cost.magnitude(j) : 0;
  }

  public double l1(int j) {
    return l1.length == 0 ? 0 : l1[j];
  }

  public double ridge(int j) {
    return ridge.length == 0 ? 0 : ridge[j];
  }

  public double center(int j) {
    return center.length == 0 ? 0 : center[j];
  }

  public List<Quadratic> quadratics() {
    return quadratics;
  }

  /** The separable part of h, between bounds. Equal neighbours share one, to spare the cache. */
  public Penalty[] penalties(double[] lower, double[] upper) {
    Penalty[] penalties = new Penalty[dimension];
    for (int j = 0; j < dimension; j++) {
      penalties[j] =
          j > 0 && penalties[j - 1].has(lower[j], upper[j], l1(j), ridge(j), center(j))
              ? penalties[j - 1]
              : new Penalty(lower[j], upper[j], l1(j), ridge(j), center(j));
    }
    return penalties;
  }
}
