package io.fejer.curvature;

import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Cores;
import io.fejer.linalg.FactorCost;
import io.fejer.linalg.Slice;
import io.fejer.linalg.Vectors;
import io.fejer.linalg.kernel.DenseKernels;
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
final class BorderedFactor implements GramEntries.Sink {
  /** So many levels of every column of B stay in the cache for all the pairs of columns. */
  private static final int TILE = 1024;

  private final int start;
  private final int end;
  private final int rest;

  /** D, and then its inverse. */
  private final double[] inverse;

  /** The columns of B. */
  private final double[][] border;

  /** C, and then the factor of the Schur complement. */
  private final double[][] square;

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
    inverse = Arrays.copyOfRange(gram.diagonal(), start, end);
    border = new double[rest][levels.length()];
    square = new double[rest][rest];
    new GramEntries(gram.size(), this)
        .add(gram.rows(), gram.weights(), 0, gram.weights().length)
        .flush();
    for (int c = 0; c < rest; c++) {
      square[c][c] += gram.shifts()[inWhole(c)];
    }
    double[] diagonal = GramFactor.diagonalOf(square);
    for (int j = 0; j < inverse.length; j++) {
      inverse[j] = inverse[j] > Double.MIN_NORMAL ? 1 / inverse[j] : 0;
    }
    for (int from = 0; from < inverse.length; from += TILE) {
      cancellation.poll();
      eliminate(from, Math.min(inverse.length, from + TILE));
    }
    schur = GramFactor.regularized(square, diagonal, cancellation);
  }

  /** Takes the part of B' inverse(D) B that some levels make from C. */
  private void eliminate(int from, int to) {
    double[] own = Arrays.copyOfRange(inverse, from, to);
    int parts = Cores.parts((double) rest * rest / 2 * own.length, 0);
    Cores.run(
        parts,
        part -> {
          for (int c = part; c < rest; c += parts) {
            double[] scaled = Vectors.times(own, Arrays.copyOfRange(border[c], from, to));
            for (int e = c; e < rest; e++) {
              square[c][e] -= DenseKernels.dot(border[e], from, scaled);
            }
          }
        });
  }

  @Override
  public void add(int i, int j, double term) {
    if (!isLevel(i) && !isLevel(j)) {
      square[inRest(i)][inRest(j)] += term;
    } else if (i != j) {
      border[inRest(isLevel(i) ? j : i)][(isLevel(i) ? i : j) - start] += term;
    }
  }

  @Override
  public void addLine(int i, double[] line) {
    if (isLevel(i)) {
      GramEntries.Sink.super.addLine(i, line);
      return;
    }
    double[] column = border[inRest(i)];
    for (int j = start; j < end; j++) {
      column[j - start] += line[j];
    }
    for (int c = 0; c < rest; c++) {
      add(Math.min(i, inWhole(c)), Math.max(i, inWhole(c)), line[inWhole(c)]);
    }
  }

  private boolean isLevel(int j) {
    return j >= start && j < end;
  }

  private int inRest(int j) {
    return j < start ? j : j - (end - start);
  }

  private int inWhole(int c) {
    return c < start ? c : c + (end - start);
  }

  double[] solve(double[] given) {
    double[] a = Arrays.copyOfRange(given, start, end);
    double[] u = Vectors.times(inverse, a);
    double[] b = new double[rest];
    for (int c = 0; c < rest; c++) {
      b[c] = given[inWhole(c)] - Vectors.dot(border[c], u);
    }
    double[] v = schur.solve(b);
    double[] x = new double[given.length];
    for (int c = 0; c < rest; c++) {
      x[inWhole(c)] = v[c];
      Vectors.addScaled(a, -v[c], border[c]);
    }
    for (int j = 0; j < a.length; j++) {
      x[start + j] = inverse[j] * a[j];
    }
    return x;
  }
}
