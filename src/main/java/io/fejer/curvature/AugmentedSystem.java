package io.fejer.curvature;

import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.FactorCost;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.linalg.dense.SemidefiniteMatrix;
import io.fejer.linalg.sparse.Graph;
import io.fejer.linalg.sparse.MinimumDegree;
import io.fejer.linalg.sparse.SupernodalFactor;
import io.fejer.linalg.sparse.SymbolicFactor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves (P + A'WA) x = a + A'W b without forming A'WA, through the quasi-definite matrix
 *
 * <pre>
 * [ P + delta   A' sqrt(W) ] [ x ]   [ a         ]
 * [ sqrt(W) A      -I      ] [ v ] = [ sqrt(W) b ].
 * </pre>
 *
 * The ordering decides for each row and each column which goes first, so that a dense one of either
 * fills nothing. A row with one entry goes straight to the diagonal. The pattern is analysed once,
 * for any weights and values.
 */
public final class AugmentedSystem {
  /**
   * The share of a column's own curvature for its delta. A column that goes before its rows has
   * only delta for a pivot, and this leaves those rows six digits, from which refinement gains the
   * rest.
   */
  public static final double REGULARIZATION = 1e-10;

  /** Up to this many operations, the dense factorization is taken for its accuracy. */
  private static final double SMALL = 3e5;

  /**
   * The factor by which the more accurate ordering may be dearer, or the rows outnumber the
   * columns.
   */
  private static final double COLUMNS_FIRST_COST = 3;

  private final int dimension;
  private final List<SemidefiniteMatrix> quadratics;

  /**
   * For each row its node, which is shared where a row is repeated; or -1 for a row with one entry.
   */
  private final int[] nodes;

  /** The places of the rows with one entry, and of the others. */
  private final int[] singles;

  private final int[] multiples;

  private final int size;
  private final int[] first;
  private final int[] second;
  private final Graph graph;
  private final MinimumDegree.Ordering ordering;
  private @Nullable SymbolicFactor shape;

  /** Orders the pattern. The values may change later, and may be zero. */
  public AugmentedSystem(
      SparseMatrix rows, List<SemidefiniteMatrix> quadratics, Cancellation cancellation) {
    dimension = rows.columns();
    this.quadratics = quadratics;
    nodes = new int[rows.rows()];
    int next = dimension;
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = rows.length(i) <= 1 ? -1 : i > 0 && repeats(rows, i) ? nodes[i - 1] : next++;
    }
    size = next;
    singles = Vectors.where(nodes.length, i -> nodes[i] < 0);
    multiples = Vectors.where(nodes.length, i -> nodes[i] >= 0);
    IntStream.Builder firsts = IntStream.builder();
    IntStream.Builder seconds = IntStream.builder();
    forEachEntry(
        rows,
        new double[size],
        new double[quadratics.size()],
        (i, j, value) -> {
          firsts.add(i);
          seconds.add(j);
        });
    first = firsts.build().toArray();
    second = seconds.build().toArray();
    graph = Graph.of(size, first, second);
    ordering = order(cancellation);
  }

  /**
   * Whether a row is the one before it again, as for the two sides of a range. Rows of zeros may
   * yet differ.
   */
  private static boolean repeats(SparseMatrix rows, int i) {
    return rows.length(i) == rows.length(i - 1)
        && rows.largestEntry(i) > 0
        && rows.row(i).hasSameContent(rows.row(i - 1));
  }

  /**
   * A column that follows its rows loses its own faint curvature in the rounding of their weights,
   * and with it the last digits of the multipliers. So the columns go first, as in the normal
   * equations of a linear program, unless that costs much more.
   */
  private MinimumDegree.Ordering order(Cancellation cancellation) {
    if (size - dimension > COLUMNS_FIRST_COST * dimension) {
      return MinimumDegree.of(graph, cancellation);
    }
    int[] columns =
        IntStream.range(0, dimension)
            .filter(j -> Arrays.stream(graph.neighbours()[j]).allMatch(node -> node >= dimension))
            .toArray();
    MinimumDegree.Ordering accurate = MinimumDegree.of(graph, columns, cancellation);
    if (accurate.cost().operations() <= Cost.ORDERING * first.length) {
      return accurate;
    }
    MinimumDegree.Ordering free = MinimumDegree.of(graph, cancellation);
    return accurate.cost().operations() <= COLUMNS_FIRST_COST * free.cost().operations()
        ? accurate
        : free;
  }

  /**
   * Whether an ordering may beat a dense normal matrix that takes these operations. Where the rows'
   * own products cost more than a dense factor, none can save much.
   */
  public static boolean mayBeCheaper(List<Matrix> parts, int dimension, double dense) {
    double entries = 0;
    int count = 0;
    for (Matrix part : parts) {
      for (int i = 0; i < part.rows(); i++) {
        int length =
            part instanceof SparseMatrix sparse
                ? sparse.length(i)
                : part.isSparse() ? part.entries() / part.rows() : part.columns();
        entries += length > 1 ? length : 0;
        count += length > 1 ? 1 : 0;
      }
    }
    boolean isTall = entries * entries / count >= FactorCost.dense(dimension).operations();
    return dense > SMALL
        && (count < dimension || !(isTall || entries > Matrix.SPARSE_BELOW * count * dimension));
  }

  public FactorCost cost() {
    return ordering.cost();
  }

  @FunctionalInterface
  private interface EntryVisitor {
    void visit(int i, int j, double value);
  }

  /** Visits the diagonal, the upper triangles of P, and each node's row times its root. */
  private void forEachEntry(
      SparseMatrix rows, double[] roots, double[] quadraticWeights, EntryVisitor visitor) {
    for (int node = 0; node < size; node++) {
      visitor.visit(node, node, node < dimension ? 0 : -1);
    }
    for (int q = 0; q < quadratics.size(); q++) {
      for (int i = 0; i < quadratics.get(q).size(); i++) {
        Row row = quadratics.get(q).row(i);
        for (int n = 0; n < row.values().length; n++) {
          if (row.index(n) >= i && row.values()[n] != 0) {
            visitor.visit(i, row.index(n), quadraticWeights[q] * row.values()[n]);
          }
        }
      }
    }
    for (int i : multiples) {
      for (int n = rows.starts()[i];
          (i == 0 || nodes[i] != nodes[i - 1]) && n < rows.starts()[i + 1];
          n++) {
        visitor.visit(nodes[i], rows.indices()[n], roots[nodes[i]] * rows.value(n));
      }
    }
  }

  /**
   * Factors it for rows with the pattern that was ordered.
   *
   * @throws FactorCost.TooLargeException if the factor would not fit
   */
  public Factor factor(
      SparseMatrix rows,
      double[] weights,
      double[] quadraticWeights,
      double[] deltas,
      Cancellation cancellation) {
    if (shape == null) {
      cost().requireRoom();
      shape = new SymbolicFactor(graph, ordering.order(), first, second);
    }
    double[] roots = new double[size];
    double[] diagonal = deltas.clone();
    for (int i : multiples) {
      roots[nodes[i]] += weights[i];
    }
    Matrix singleRows = rows.select(singles);
    singleRows.addSquares(Vectors.gather(weights, singles), diagonal);
    Arrays.setAll(roots, node -> Math.sqrt(roots[node]));
    double[] entries = new double[first.length];
    int[] next = {0};
    forEachEntry(rows, roots, quadraticWeights, (i, j, value) -> entries[next[0]++] = value);
    System.arraycopy(diagonal, 0, entries, 0, dimension);
    return new Factor(
        singleRows, weights, roots, new SupernodalFactor(shape, entries, dimension, cancellation));
  }

  /**
   * x, and for each row z = W (A x - b), which is more accurate than that formula where W is large.
   */
  public record Solution(double[] x, double[] z) {}

  /** The factored system. */
  public final class Factor {
    private final Matrix singleRows;
    private final double[] weights;
    private final double[] roots;
    private final SupernodalFactor factor;

    private Factor(Matrix singleRows, double[] weights, double[] roots, SupernodalFactor factor) {
      this.singleRows = singleRows;
      this.weights = weights;
      this.roots = roots;
      this.factor = factor;
    }

    boolean isDefinite() {
      return factor.isDefinite();
    }

    public Solution solve(double[] a, double[] b) {
      double[] rhs = Arrays.copyOf(a, size);
      double[] z = new double[nodes.length];
      for (int s = 0; s < singles.length; s++) {
        singleRows.addRow(s, weights[singles[s]] * b[singles[s]], rhs);
      }
      for (int i : multiples) {
        rhs[nodes[i]] += weights[i] > 0 ? weights[i] / roots[nodes[i]] * b[i] : 0;
      }
      double[] solved = factor.solve(rhs);
      for (int s = 0; s < singles.length; s++) {
        int i = singles[s];
        z[i] = weights[i] > 0 ? weights[i] * (singleRows.dot(s, solved) - b[i]) : 0;
      }
      for (int i : multiples) {
        z[i] = weights[i] > 0 ? share(i, solved[nodes[i]], b) : 0;
      }
      return new Solution(Arrays.copyOf(solved, dimension), z);
    }

    /**
     * Rows that share a node share its multiplier by weight, and differ by their right-hand sides.
     */
    private double share(int i, double v, double[] b) {
      int node = nodes[i];
      double sum = roots[node] * v;
      for (int other = i - 1; other >= 0 && nodes[other] == node; other--) {
        sum += weights[other] * (b[other] - b[i]);
      }
      for (int other = i + 1; other < nodes.length && nodes[other] == node; other++) {
        sum += weights[other] * (b[other] - b[i]);
      }
      return weights[i] / roots[node] / roots[node] * sum;
    }
  }
}
