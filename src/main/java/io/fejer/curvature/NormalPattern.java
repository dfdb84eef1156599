package io.fejer.curvature;

import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.FactorCost;
import io.fejer.linalg.sparse.Graph;
import io.fejer.linalg.sparse.MinimumDegree;
import io.fejer.linalg.sparse.SupernodalFactor;
import io.fejer.linalg.sparse.SymbolicFactor;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Where A'WA has entries, for sparse rows A, and the order in which to factor it. */
final class NormalPattern {
  private final SparseMatrix rows;
  private final SparseMatrix columns;

  /** The entries of the lower triangle, row after row. Each row starts with its diagonal. */
  private final int[] first;

  private final int[] second;
  private final Graph graph;
  private final MinimumDegree.Ordering ordering;
  private @Nullable SymbolicFactor shape;

  NormalPattern(DesignMatrix design, Cancellation cancellation) {
    rows = design.sparse();
    columns = design.columns().sparse();
    int k = rows.columns();
    int[] seenBy = new int[k];
    int[] ends = new int[k + 1];
    int[] found = new int[2 * k];
    for (int j = 0; j < k; j++) {
      found = ends[j] + k > found.length ? Arrays.copyOf(found, 2 * found.length) : found;
      ends[j + 1] = list(j, seenBy, found, ends[j]);
    }
    second = Arrays.copyOf(found, ends[k]);
    first = new int[second.length];
    for (int j = 0; j < k; j++) {
      Arrays.fill(first, ends[j], ends[j + 1], j);
    }
    graph = Graph.of(k, first, second);
    ordering = MinimumDegree.of(graph, cancellation);
  }

  /** Lists j, and the earlier columns that share a row with it. */
  private int list(int j, int[] seenBy, int[] found, int from) {
    int next = from;
    found[next++] = j;
    int[] indices = rows.indices();
    for (int p = columns.starts()[j]; p < columns.starts()[j + 1]; p++) {
      for (int n = rows.starts()[columns.indices()[p]]; indices[n] < j; n++) {
        if (seenBy[indices[n]] != j) {
          seenBy[indices[n]] = j;
          found[next++] = indices[n];
        }
      }
    }
    return next;
  }

  FactorCost cost() {
    return ordering.cost();
  }

  /**
   * Sums each row of the triangle in a dense vector, as Gustavson (1978) multiplies, and factors.
   */
  UnaryOperator<double[]> factor(Gram gram, Cancellation cancellation) {
    if (shape == null) {
      shape = new SymbolicFactor(graph, ordering.order(), first, second);
    }
    double[] entries = new double[first.length];
    double[] sums = new double[gram.size()];
    for (int e = 0; e < entries.length; e++) {
      if (first[e] == second[e]) {
        sumRow(first[e], gram, sums);
      }
      entries[e] = sums[second[e]];
      sums[second[e]] = 0;
    }
    return new SupernodalFactor(shape, entries, sums.length, cancellation)::solve;
  }

  private void sumRow(int j, Gram gram, double[] sums) {
    int[] indices = rows.indices();
    double[] stored = rows.stored();
    sums[j] = gram.shifts()[j];
    for (int p = columns.starts()[j], end = columns.starts()[j + 1]; p < end; p++) {
      int i = columns.indices()[p];
      double value = columns.value(p);
      double scale = gram.weights()[i] * value;
      sums[j] += scale * value;
      for (int n = rows.starts()[i]; indices[n] < j; n++) {
        sums[indices[n]] += stored.length == 0 ? scale : scale * stored[n];
      }
    }
  }
}
