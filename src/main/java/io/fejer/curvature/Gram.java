package io.fejer.curvature;

import io.fejer.design.CodedMatrix;
import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Cores;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.linalg.dense.Triangles;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The one A'WA, with shifts added to its diagonal. The sum is semidefinite, though a weight or a
 * shift may be negative.
 */
public record Gram(DesignMatrix design, double[] weights, double[] shifts) {
  public static Gram of(Matrix rows, double[] weights) {
    return new Gram(DesignMatrix.of(rows), weights, new double[rows.columns()]);
  }

  /** The sum of several, in one matrix with this many columns. Their rows must not be centered. */
  public static Gram sum(List<Gram> parts, int columns) {
    Matrix rows = Matrix.stack(parts.stream().map(Gram::rows).toList(), columns);
    Gram sum = of(rows, new double[rows.rows()]);
    int at = 0;
    for (Gram part : parts) {
      System.arraycopy(part.weights, 0, sum.weights, at, part.rows().rows());
      Vectors.addScaled(sum.shifts, 1, part.shifts);
      at += part.rows().rows();
    }
    return sum;
  }

  /**
   * A multiple of a semidefinite Q in this form, from its upper triangle. With d the roots of its
   * diagonal, an entry q is |q| r r' / (d_i d_j) for r = d_i e_i + sign(q) d_j e_j, less what that
   * puts on the diagonal. A diagonal entry that rounding left below zero counts as zero.
   */
  public static Gram ofEntries(SparseMatrix q, double weight) {
    double[] roots = new double[q.rows()];
    for (int i = 0; i < roots.length; i++) {
      for (int n = q.starts()[i]; n < q.starts()[i + 1]; n++) {
        roots[i] += q.indices()[n] == i ? Math.sqrt(Math.max(0, q.value(n))) : 0;
      }
    }
    int[] indices = new int[2 * q.entries()];
    double[] values = new double[indices.length];
    double[] weights = new double[q.entries()];
    double[] shifts = Vectors.scaled(weight, Vectors.times(roots, roots));
    int pairs = 0;
    for (int i = 0; i < roots.length; i++) {
      for (int n = q.starts()[i]; n < q.starts()[i + 1]; n++) {
        int j = q.indices()[n];
        if (j > i && q.value(n) != 0 && roots[i] * roots[j] > 0) {
          weights[pairs] = weight * Math.abs(q.value(n)) / roots[i] / roots[j];
          shifts[i] -= weights[pairs] * roots[i] * roots[i];
          shifts[j] -= weights[pairs] * roots[j] * roots[j];
          indices[2 * pairs] = i;
          values[2 * pairs] = roots[i];
          indices[2 * pairs + 1] = j;
          values[2 * pairs++ + 1] = Math.copySign(roots[j], q.value(n));
        }
      }
    }
    int[] starts = IntStream.rangeClosed(0, pairs).map(r -> 2 * r).toArray();
    return new Gram(
        DesignMatrix.of(new SparseMatrix(roots.length, starts, indices, values)),
        Arrays.copyOf(weights, pairs),
        shifts);
  }

  public Matrix rows() {
    return design.rows();
  }

  public int size() {
    return shifts.length;
  }

  /** The same with more on its diagonal. */
  public Gram plus(double[] more) {
    return new Gram(design, weights, Vectors.plus(shifts, 1, more));
  }

  /**
   * The same in some of the variables. Rows without weight are left out if they are most of them.
   */
  public Gram in(int[] columns) {
    int count = 0;
    for (double weight : weights) {
      count += weight == 0 ? 0 : 1;
    }
    if (columns.length == size() && 2 * count >= weights.length) {
      return this;
    }
    int[] rows = Vectors.where(weights.length, i -> weights[i] != 0);
    return new Gram(
        design.select(rows, columns),
        Vectors.gather(weights, rows),
        Vectors.gather(shifts, columns));
  }

  /**
   * The same with its rows of one entry on the diagonal, and without empty ones, if those are many.
   */
  public Gram compact() {
    if (!(rows() instanceof SparseMatrix sparse)) {
      return this;
    }
    int[] longer = Vectors.where(weights.length, i -> sparse.length(i) > 1);
    if (2 * longer.length > weights.length) {
      return this;
    }
    double[] folded = shifts.clone();
    for (int i = 0; i < weights.length; i++) {
      int n = sparse.starts()[i];
      if (sparse.length(i) == 1) {
        folded[sparse.indices()[n]] += weights[i] * sparse.value(n) * sparse.value(n);
      }
    }
    return new Gram(
        DesignMatrix.of(sparse.select(longer)), Vectors.gather(weights, longer), folded);
  }

  /** The same, with many rows in few columns giving way to the rows of their factor. */
  public Gram compressed(Cancellation cancellation) {
    if (!design.isTall()) {
      return this;
    }
    List<Row> root = GramFactor.regularized(this, cancellation).rows();
    return of(Matrix.of(root, size()), Vectors.filled(root.size(), 1));
  }

  public double[] diagonal() {
    return Vectors.plus(shifts, 1, design.squares(weights));
  }

  public double productCost() {
    return design.productCost();
  }

  /** Each part must also repay adding its own sum, which costs so much. */
  private static int parts(double work, double sumCost) {
    return Cores.parts(work / Cost.ENTRY, sumCost / Cost.ENTRY);
  }

  public double[] multiply(double[] v) {
    return multiply(v, new double[size()]);
  }

  double[] multiply(double[] v, double[] product) {
    for (int j = 0; j < shifts.length; j++) {
      product[j] = shifts[j] * v[j];
    }
    if (!rows().isSparse()) {
      rows().addRows(Vectors.times(weights, rows().multiply(v)), product);
      return product;
    }
    int parts = parts(productCost(), 4 * Cost.ENTRY * size());
    Cores.sum(
        parts,
        product,
        (sum, part) ->
            rows()
                .addGramProduct(
                    weights, v, rows().startOf(part, parts), rows().startOf(part + 1, parts), sum));
    return product;
  }

  /**
   * Adds it to the upper triangle of a square that is at least as large.
   *
   * @param whitener a triangle R, to take each row as the y that solves R'y = a; or null. The
   *     shifts are then left out.
   */
  public void addTo(double[][] square, double @Nullable [][] whitener, Cancellation cancellation) {
    int n = square.length;
    double work =
        weights.length
            * Cost.square(whitener == null ? rows().entries() / (weights.length + 1.0) : n, n);
    double[][][] sums = new double[parts(work, 2 * Cost.ENTRY * n * n)][][];
    Cores.run(
        sums.length,
        part -> {
          sums[part] = part == 0 ? square : new double[n][n];
          addRows(
              rows().startOf(part, sums.length),
              rows().startOf(part + 1, sums.length),
              sums[part],
              whitener,
              cancellation);
        });
    for (int i = 0; i < n; i++) {
      for (int part = 1; part < sums.length; part++) {
        Vectors.addScaled(square[i], 1, sums[part][i]);
      }
      square[i][i] += whitener == null && i < size() ? shifts[i] : 0;
    }
  }

  private void addRows(
      int from, int to, double[][] sum, double @Nullable [][] whitener, Cancellation cancellation) {
    int n = sum.length;
    if (whitener == null && rows() instanceof CodedMatrix) {
      new GramEntries(size(), (i, j, term) -> sum[i][j] += term)
          .add(rows(), weights, from, to)
          .flush();
      return;
    }
    int[] waiting = new int[to - from];
    int count = 0;
    for (int i = from; i < to; i++) {
      if (weights[i] == 0) {
        continue;
      }
      if (whitener == null
          && rows() instanceof SparseMatrix sparse
          && sparse.length(i) < Matrix.SPARSE_BELOW * n) {
        sparse.addSquare(i, weights[i], sum);
      } else {
        waiting[count++] = i;
      }
    }
    double[][] panel = new double[Math.min(count, Triangles.PANEL)][n];
    double[][] scales = new double[count == 0 ? 0 : n][panel.length];
    for (int start = 0; start < count; start += panel.length) {
      cancellation.poll();
      int depth = Math.min(panel.length, count - start);
      int first = n;
      for (int p = 0; p < depth; p++) {
        Arrays.fill(panel[p], 0);
        rows().copyRow(waiting[start + p], panel[p], 0);
        if (whitener != null) {
          Triangles.solveTransposed(whitener, panel[p]);
        }
        setColumn(scales, p, weights[waiting[start + p]], panel[p]);
        first = leadingZeros(panel[p], first);
      }
      Triangles.addProducts(scales, panel, depth, sum, first);
    }
  }

  /** Skipping them saves two thirds of the work on the rows of a triangle. */
  private static int leadingZeros(double[] row, int most) {
    int count = 0;
    while (count < most && row[count] == 0) {
      count++;
    }
    return count;
  }

  private static void setColumn(double[][] scales, int p, double weight, double[] row) {
    for (int j = 0; j < row.length; j++) {
      scales[j][p] = weight * row[j];
    }
  }
}
