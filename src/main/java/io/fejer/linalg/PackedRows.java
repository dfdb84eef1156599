package io.fejer.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rows that are multiplied many times. The dense ones are copied together, for the block kernels.
 */
public final class PackedRows {
  private final Row[] rows;
  private final int[] densePlaces;
  private final int[] sparsePlaces;
  private final DenseMatrix dense;

  public PackedRows(List<Row> given) {
    rows = given.toArray(Row[]::new);
    int[] places = new int[rows.length];
    int denseCount = 0;
    int sparseFrom = rows.length;
    int width = 0;
    for (int i = 0; i < rows.length; i++) {
      boolean isDense = rows[i].indices() == null;
      places[isDense ? denseCount++ : --sparseFrom] = i;
      width = isDense ? Math.max(width, rows[i].values().length) : width;
    }
    densePlaces = Arrays.copyOf(places, denseCount);
    sparsePlaces = Arrays.copyOfRange(places, sparseFrom, rows.length);
    dense = new DenseMatrix(densePlaces.length, width, new double[densePlaces.length * width]);
    for (int p = 0; p < densePlaces.length; p++) {
      double[] values = rows[densePlaces[p]].values();
      System.arraycopy(values, 0, dense.values(), p * width, values.length);
    }
  }

  public int count() {
    return rows.length;
  }

  public Row row(int i) {
    return rows[i];
  }

  /** The product of each row and x. */
  public double[] multiply(double[] x) {
    double[] out = new double[rows.length];
    dense.multiply(Arrays.copyOf(x, dense.columns()), out);
    spread(out);
    for (int i : sparsePlaces) {
      out[i] = rows[i].dot(x);
    }
    return out;
  }

  /** The sum of abs(a_j x_j) in each row. */
  public double[] magnitudes(double[] x) {
    double[] out = new double[rows.length];
    dense.magnitudes(x, out);
    spread(out);
    for (int i : sparsePlaces) {
      out[i] = rows[i].magnitude(x);
    }
    return out;
  }

  /** Moves the dense rows' results from the front to their places. */
  private void spread(double[] out) {
    for (int p = densePlaces.length - 1; p >= 0 && densePlaces[p] != p; p--) {
      out[densePlaces[p]] = out[p];
    }
  }

  /** Adds {@code scales[i]} times row i to {@code sum}, for every i. */
  public void addRows(double[] scales, double[] sum) {
    double[] denseScales = new double[densePlaces.length];
    for (int p = 0; p < densePlaces.length; p++) {
      denseScales[p] = scales[densePlaces[p]];
    }
    double[] part = new double[dense.columns()];
    dense.addRows(denseScales, part);
    Vectors.addScaled(sum, 1, part);
    for (int i : sparsePlaces) {
      rows[i].addTo(sum, scales[i]);
    }
  }

  /** The rows without their zeros. A row that repeats the one before it still does. */
  public List<Row> withoutZeros() {
    List<Row> sparse = new ArrayList<>(rows.length);
    for (int i = 0; i < rows.length; i++) {
      boolean repeats = i > 0 && rows[i].equals(rows[i - 1]);
      sparse.add(repeats ? sparse.get(i - 1) : Row.sparse(rows[i]));
    }
    return sparse;
  }
}
