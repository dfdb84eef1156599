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
  private final ColumnSums cost;
  private final double[] l1;
  private final double[] ridge;
  private final double[] center;
  private final List<Quadratic> quadratics = new ArrayList<>();
  private double constant;

  private Regularizer(int dimension) {
    cost = new ColumnSums(dimension);
    l1 = new double[dimension];
    ridge = new double[dimension];
    center = new double[dimension];
  }

  public static Regularizer of(List<Term> terms, int dimension) {
    Regularizer sum = new Regularizer(dimension);
    terms.forEach(term -> term.addTo(sum));
    return sum;
  }

  void addLinear(double[] coefficients, double itsConstant) {
    cost.add(Row.dense(coefficients), 1);
    constant += itsConstant;
  }

  void addL1(double[] weights) {
    Vectors.addScaled(l1, 1, weights);
  }

  /** Two squares in one variable are a square about their weighted mean, and a constant. */
  void addSquares(double[] weights, double[] centers) {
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

  public double cost(int j) {
    return cost.sum(j);
  }

  /** The sum of the magnitudes of the costs that were added up. */
  public double costMagnitude(int j) {
    return cost.magnitude(j);
  }

  public double l1(int j) {
    return l1[j];
  }

  public double ridge(int j) {
    return ridge[j];
  }

  public double center(int j) {
    return center[j];
  }

  public List<Quadratic> quadratics() {
    return quadratics;
  }

  /** The separable part of h, between bounds. Equal neighbours share one, to spare the cache. */
  public Penalty[] penalties(double[] lower, double[] upper) {
    Penalty[] penalties = new Penalty[l1.length];
    for (int j = 0; j < l1.length; j++) {
      Penalty own = new Penalty(lower[j], upper[j], l1[j], ridge[j], center[j]);
      penalties[j] = j > 0 && own.isLike(penalties[j - 1]) ? penalties[j - 1] : own;
    }
    return penalties;
  }
}
