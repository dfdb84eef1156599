package io.fejer.curvature;

import io.fejer.design.DenseMatrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.FactorCost;
import io.fejer.linalg.Slice;
import io.fejer.linalg.Vectors;
import java.util.Arrays;

/**
 * The factor of a Gram matrix in which no row has two of some columns, as with the levels of one
 * category. Their block D is diagonal, so it goes first, and needs no ordering:
 *
 * <pre>
 * | D  B | |u|   |a|        v = inverse(C - B' inverse(D) B) (b - B' inverse(D) a),
 * | B' C | |v| = |b|,       u = inverse(D) (a - B v).
 * </pre>
 */
final class BorderedFactor {
  private final int start;
  private final int end;
  private final int rest;
  private final double[] inverse;
  private final DenseMatrix border;
  private final GramFactor schur;

  /** What it takes, beside summing the rows. */
  static FactorCost cost(Slice levels) {
    double rest = levels.dimension() - levels.length();
    FactorCost ofRest = Cost.dense(levels.length() * Cost.square(rest, rest), rest);
    return new FactorCost(ofRest.entries() + levels.length() * rest, ofRest.operations());
  }

  BorderedFactor(Gram gram, Slice levels, Cancellation cancellation) {
    cost(levels).requireRoom();
    start = levels.start();
    end = start + levels.length();
    rest = gram.size() - levels.length();
    inverse = new double[levels.length()];
    border = new DenseMatrix(levels.length(), rest, new double[levels.length() * rest]);
    double[][] square = new double[rest][rest];
    GramEntries.Sink sink = (i, j, term) -> add(i, j, term, square);
    new GramEntries(gram.size(), sink)
        .add(gram.rows(), gram.weights(), 0, gram.weights().length)
        .flush();
    for (int j = 0; j < gram.size(); j++) {
      sink.add(j, j, gram.shifts()[j]);
    }
    double[] diagonal = GramFactor.diagonalOf(square);
    Arrays.setAll(inverse, j -> inverse[j] > Double.MIN_NORMAL ? 1 / inverse[j] : 0);
    Gram.of(border, Vectors.scaled(-1, inverse)).addTo(square, null, cancellation);
    schur = GramFactor.regularized(square, diagonal, cancellation);
  }

  private void add(int i, int j, double term, double[][] square) {
    if (j >= start && j < end) {
      if (i == j) {
        inverse[j - start] += term;
      } else {
        border.values()[(j - start) * rest + i] += term;
      }
    } else if (i >= start && i < end) {
      border.values()[(i - start) * rest + inRest(j)] += term;
    } else {
      square[inRest(i)][inRest(j)] += term;
    }
  }

  private int inRest(int j) {
    return j < start ? j : j - (end - start);
  }

  double[] solve(double[] given) {
    double[] b = new double[rest];
    System.arraycopy(given, 0, b, 0, start);
    System.arraycopy(given, end, b, start, rest - start);
    double[] u = new double[inverse.length];
    for (int j = 0; j < u.length; j++) {
      u[j] = -inverse[j] * given[start + j];
    }
    border.addRows(u, b);
    double[] v = schur.solve(b);
    border.multiply(v, u);
    double[] x = new double[given.length];
    for (int j = 0; j < u.length; j++) {
      x[start + j] = inverse[j] * (given[start + j] - u[j]);
    }
    System.arraycopy(v, 0, x, 0, start);
    System.arraycopy(v, start, x, end, rest - start);
    return x;
  }
}
