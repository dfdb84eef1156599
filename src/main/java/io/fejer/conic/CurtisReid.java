package io.fejer.conic;

import io.fejer.linalg.ConjugateGradients;
import io.fejer.linalg.Ranks;
import io.fejer.linalg.Rounding;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds a unit for each variable, so that in each row the terms a_j unit_j and the row's distance
 * from the start are about equally large. It fits their logarithms by a constant for each row and
 * each column (Curtis and Reid, "On the automatic scaling of matrices for Gaussian elimination",
 * 1972), which gives the same result whatever units the data came in.
 *
 * <p>The fit is then made robust by reweighting. An entry that is far from what the others suggest,
 * such as a slack bound, an outlier or dust, loses its say.
 */
final class CurtisReid {
  /** A row is left out once each of its columns has this many entries in the fit. */
  private static final int ENOUGH_ENTRIES = 24;

  /**
   * A bound on one variable is so often a mere guard that it counts only where nothing else does.
   */
  private static final double BOUND_WEIGHT = 1e-3;

  /** Cauchy's weight 1 / (1 + (r / this)^2) is given to an entry that is off by a factor of 2^r. */
  private static final double OUTLYING = 4;

  private static final int MOST_REWEIGHTINGS = 10;

  /**
   * Dust may be most of a column, as in a high power, and would then inflate its unit. So the entry
   * at this quantile may not be outlying on the large side, in a column that has at least a few.
   */
  private static final double LARGE = 0.85;

  private static final int FEW_ENTRIES = 6;

  /** The fit ends when no unit would change by more than 2 to this power. */
  private static final double SETTLED = 0.25;

  /** One fit ends when each column's mean error is this small, or after this many steps. */
  private static final double FLAT = 1e-3;

  private static final int MOST_STEPS = 200;

  private final int n;
  private final int[] seen;

  /** Row by row, the columns and binary exponents of the entries. Distances are in column n. */
  private final List<Row> rows = new ArrayList<>();

  private final List<double[]> weights = new ArrayList<>();
  private final List<Double> priors = new ArrayList<>();

  private CurtisReid(int dimension) {
    n = dimension;
    seen = new int[n];
  }

  static double[] units(ConicProblem problem, double[] start) {
    CurtisReid fit = new CurtisReid(problem.dimension());
    double[] bounds = new double[fit.n];
    for (Cone cone : problem.cones()) {
      fit.addSample(
          cone.rows(),
          cone.distances(cone.rows().values(start), cone.rows().magnitudes(start)),
          bounds);
    }
    double[] gradient = problem.gradient(start).magnitudes();
    for (QuadraticCost quadratic : problem.quadratics()) {
      for (int j = 0; j < quadratic.center().length; j++) {
        fit.addIfNeeded(
            quadratic.matrix().row(j), problem.costMagnitudes()[j] / quadratic.weight());
      }
    }
    fit.add(
        Row.dense(gradient),
        Rounding.beyond(problem.value(start), Math.abs(problem.constant())),
        1);
    for (int j = 0; j < fit.n; j++) {
      fit.add(Row.single(j, 1), bounds[j], BOUND_WEIGHT);
    }
    return fit.solve();
  }

  /**
   * Takes rows in a scattered order, as they may be sorted, and notes each variable's farthest
   * bound.
   */
  private void addSample(AffineRows all, double[] distances, double[] bounds) {
    int stride = (int) Math.sqrt(all.count()) + 1;
    for (int first = 0; first < stride; first++) {
      for (int i = first; i < all.count(); i += stride) {
        Row row = all.row(i);
        int sole = row.soleEntry();
        if (sole >= 0) {
          bounds[row.index(sole)] =
              Math.max(bounds[row.index(sole)], distances[i] / Math.abs(row.values()[sole]));
        } else {
          addIfNeeded(row, distances[i]);
        }
      }
    }
  }

  private void addIfNeeded(Row row, double distance) {
    for (int p = 0; p < row.values().length; p++) {
      if (seen[row.index(p)] < ENOUGH_ENTRIES && row.values()[p] != 0) {
        add(row, distance, 1);
        return;
      }
    }
  }

  private void add(Row row, double distance, double prior) {
    int length = row.values().length;
    int[] columns = new int[length + 1];
    double[] exponents = new double[length + 1];
    int count = 0;
    for (int p = 0; p <= length; p++) {
      double value = p < length ? row.values()[p] : distance;
      if (value != 0 && Double.isFinite(value)) {
        columns[count] = p < length ? row.index(p) : n;
        exponents[count++] = Math.getExponent(value);
      }
      if (value != 0 && p < length) {
        seen[row.index(p)]++;
      }
    }
    if (count > 1) {
      rows.add(new Row(Arrays.copyOf(columns, count), Arrays.copyOf(exponents, count)));
      weights.add(Vectors.filled(count, prior));
      priors.add(prior);
    }
  }

  private double[] solve() {
    double[] logs = new double[n + 1];
    fit(logs);
    for (int round = 0; round < MOST_REWEIGHTINGS; round++) {
      double[] before = logs.clone();
      reweigh(logs);
      fit(logs);
      if (Vectors.largestMagnitude(Vectors.minus(logs, before)) <= SETTLED) {
        break;
      }
    }
    double[][] errors = errorsByColumn(logs);
    double[] units = new double[n];
    for (int j = 0; j < n; j++) {
      double large =
          errors[j].length < FEW_ENTRIES
              ? 0
              : Ranks.select(errors[j], (int) (LARGE * errors[j].length) - 1);
      units[j] = StrictMath.pow(2, logs[j] - Math.max(0, large - OUTLYING));
    }
    return units;
  }

  /** The binary logarithm of each scaled entry over its row's constant. */
  private double[][] errorsByColumn(double[] logs) {
    int[] counts = new int[n + 1];
    double[][] errors = new double[n + 1][];
    Arrays.setAll(errors, j -> new double[j < n ? seen[j] : rows.size()]);
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      double mean = mean(r, logs, 1);
      for (int p = 0; p < row.values().length; p++) {
        errors[row.index(p)][counts[row.index(p)]++] = row.values()[p] + logs[row.index(p)] - mean;
      }
    }
    Arrays.setAll(errors, j -> Arrays.copyOf(errors[j], counts[j]));
    return errors;
  }

  private void reweigh(double[] logs) {
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      double mean = mean(r, logs, 1);
      for (int p = 0; p < row.values().length; p++) {
        double off = (row.values()[p] + logs[row.index(p)] - mean) / OUTLYING;
        weights.get(r)[p] = priors.get(r) / (1 + off * off);
      }
    }
  }

  /**
   * The weighted mean in a row of {@code logs} plus a share of the exponents: its best constant.
   */
  private double mean(int r, double[] logs, double share) {
    Row row = rows.get(r);
    double[] w = weights.get(r);
    double sum = 0;
    double total = 0;
    for (int p = 0; p < w.length; p++) {
      sum += w[p] * (share * row.values()[p] + logs[row.index(p)]);
      total += w[p];
    }
    return sum / total;
  }

  /** The gradient of the weighted squares; with a share of 0, their Hessian times {@code logs}. */
  private double[] gradient(double[] logs, double share) {
    double[] gradient = new double[n + 1];
    for (int r = 0; r < rows.size(); r++) {
      Row row = rows.get(r);
      double[] w = weights.get(r);
      double mean = mean(r, logs, share);
      for (int p = 0; p < w.length; p++) {
        gradient[row.index(p)] += w[p] * (share * row.values()[p] + logs[row.index(p)] - mean);
      }
    }
    gradient[n] = 0;
    return gradient;
  }

  /** Conjugate gradients, scaled by each column's weight. Along a chain they need a step a link. */
  private void fit(double[] logs) {
    double[] inverse = new double[n + 1];
    for (int r = 0; r < rows.size(); r++) {
      new Row(rows.get(r).indices(), weights.get(r)).addTo(inverse, 1);
    }
    Arrays.setAll(inverse, j -> inverse[j] > 0 ? 1 / inverse[j] : 0);
    ConjugateGradients.solve(
        v -> gradient(v, 0),
        inverse,
        Vectors.scaled(-1, gradient(logs, 1)),
        logs,
        FLAT,
        MOST_STEPS);
  }
}
