package io.fejer.method.multipliers;

import io.fejer.linalg.Row;
import io.fejer.linalg.SparseMatrix;
import io.fejer.linalg.Vectors;
import io.fejer.linalg.WeightedRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A model B of the Hessian in some of the variables: the sampled rows, the quadratic terms,
 * damping, and a BFGS update for each recent step, which makes up for what the sample missed.
 */
final class Curvature {
  /** Up to this many variables, a factor costs less than the conjugate gradients that it saves. */
  private static final int FACTORED = 200;

  /**
   * The rows are shared among the cores in this many parts, so that no bit depends on their number.
   */
  private static final int PARTS = 2;

  private static final int PARALLEL_ENTRIES = 100_000;

  private final int[] columns;
  private final int dimension;
  private final SparseMatrix root;
  private final DriverTerms h;
  private final double[] shifts;
  private final double[] diagonal;

  /** B has sign v v' added for each of these v. */
  private record Update(double[] vector, double sign) {}

  private final List<Update> updates = new ArrayList<>();

  /** The model in these columns, with the damping's share of the metric on its diagonal. */
  Curvature(
      int[] columns,
      Evaluated at,
      DriverTerms h,
      double[] inverseMetric,
      double damping,
      List<Secant> secants) {
    this.columns = columns;
    this.h = h;
    dimension = inverseMetric.length;
    int[] places = new int[dimension];
    Arrays.fill(places, -1);
    for (int c = 0; c < columns.length; c++) {
      places[columns[c]] = c;
    }
    root = at.sample().root(places, columns.length);
    shifts = new double[columns.length];
    Arrays.setAll(
        shifts, c -> 2 * h.coordinate(columns[c]).ridge() + damping / inverseMetric[columns[c]]);
    double[] ofDriver = shifts.clone();
    Vectors.addScaled(shifts, 1, gather(at.sample().doubts(at.diagonal())));
    diagonal = new double[columns.length];
    Arrays.setAll(diagonal, c -> shifts[c] + h.quadraticDiagonal(columns[c]));
    for (int n = 0; n < root.starts()[root.rows()]; n++) {
      diagonal[root.indices()[n]] += root.values()[n] * root.values()[n];
    }
    secants.forEach(secant -> update(secant, ofDriver));
  }

  /** B + y y' / (y.s) - B s s' B / (s.B s), for a step s that stayed within these columns. */
  private void update(Secant secant, double[] ofDriver) {
    double[] s = gather(secant.step());
    double[] y = gather(secant.change());
    Arrays.setAll(y, c -> y[c] + ofDriver[c] * s[c]);
    double[] image = multiply(s);
    double actual = Vectors.dot(y, s);
    double modelled = Vectors.dot(image, s);
    if (actual > 0 && modelled > 0) {
      updates.add(new Update(Vectors.scaled(1 / Math.sqrt(actual), y), 1));
      updates.add(new Update(Vectors.scaled(1 / Math.sqrt(modelled), image), -1));
    }
  }

  double[] gather(double[] all) {
    double[] some = new double[columns.length];
    Arrays.setAll(some, c -> all[columns[c]]);
    return some;
  }

  double[] multiply(double[] v) {
    int parts = root.starts()[root.rows()] < PARALLEL_ENTRIES ? 1 : PARTS;
    IntStream each = IntStream.range(0, parts);
    List<double[]> products =
        (parts > 1 ? each.parallel() : each).mapToObj(part -> multiply(v, part, parts)).toList();
    double[] product = products.get(0);
    products.stream().skip(1).forEach(more -> Vectors.addScaled(product, 1, more));
    for (int c = 0; c < v.length; c++) {
      product[c] += shifts[c] * v[c];
    }
    if (!h.quadratics().isEmpty()) {
      Vectors.addScaled(
          product, 1, gather(h.quadraticProduct(new Row(columns, v).toArray(dimension))));
    }
    return product;
  }

  private double[] multiply(double[] v, int part, int parts) {
    double[] product = new double[v.length];
    int[] starts = root.starts();
    int[] indices = root.indices();
    double[] values = root.values();
    for (int r = (int) ((long) root.rows() * part / parts),
            end = (int) (root.rows() * (part + 1L) / parts);
        r < end;
        r++) {
      double fit = root.dot(r, v);
      for (int n = starts[r]; n < starts[r + 1]; n++) {
        product[indices[n]] += fit * values[n];
      }
    }
    for (int k = part; k < updates.size(); k += parts) {
      Update update = updates.get(k);
      Vectors.addScaled(product, update.sign * Vectors.dot(update.vector, v), update.vector);
    }
    return product;
  }

  double diagonal(int c) {
    return diagonal[c];
  }

  /** About the inverse of B in the free columns. It gives zero in the others. */
  UnaryOperator<double[]> preconditioner(boolean[] free) {
    UnaryOperator<double[]> masked =
        v -> {
          double[] kept = new double[v.length];
          for (int c = 0; c < v.length; c++) {
            kept[c] = free[c] ? v[c] / diagonal[c] : 0;
          }
          return kept;
        };
    if (columns.length > FACTORED) {
      return masked;
    }
    WeightedRows rows = new WeightedRows(columns.length);
    for (int r = 0; r < root.rows(); r++) {
      Row row = root.row(r);
      Arrays.setAll(row.values(), n -> free[row.index(n)] ? row.values()[n] : 0);
      rows.add(row, 1);
    }
    for (int c = 0; c < columns.length; c++) {
      rows.add(Row.single(c, 1), shifts[c] + h.quadraticDiagonal(columns[c]));
    }
    UnaryOperator<double[]> solver = rows.regularizedSolver();
    return v -> {
      double[] solved = solver.apply(v);
      Arrays.setAll(solved, c -> free[c] ? solved[c] : 0);
      return solved;
    };
  }
}
