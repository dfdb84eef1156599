package io.fejer.curvature;

import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cancellation;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.jspecify.annotations.Nullable;

/**
 * Rows A that serve for many weights W. It keeps what is worked out from them alone, so that
 * nothing is transposed or ordered twice. Its rows are centered, and so are the variables of its
 * {@link Gram} matrices.
 */
public final class DesignMatrix {
  /** Under least squares, each fold of a path has the same weights at every scale. */
  private static final int REMEMBERED = 12;

  private final Matrix rows;
  private final Centering centering;
  private @Nullable SparseMatrix sparse;
  private @Nullable Matrix columns;
  private @Nullable Factorizations factorizations;
  private volatile @Nullable Squares lastSquares;
  private @Nullable Sparsity sparsity;
  private @Nullable LongRows longRows;
  private SplitGram.@Nullable Parts split;
  private boolean hasTriedSplit;

  /** By the very array of weights, so that no solve's rounding depends on another's. */
  private final Map<double[], double[]> notedSquares =
      Collections.synchronizedMap(new WeakHashMap<>());

  /** Solves that run side by side have one each. */
  private final Map<Thread, NormalSolver> lastSolvers = new ConcurrentHashMap<>();

  private final Deque<Map.Entry<double[], Gram>> compressed = new ConcurrentLinkedDeque<>();

  private DesignMatrix(Matrix rows, Centering centering) {
    this.rows = rows;
    this.centering = centering;
  }

  /** Rows as they are. */
  public static DesignMatrix of(Matrix rows) {
    return new DesignMatrix(rows, Centering.NONE);
  }

  /** Rows that are centered, if the intercept is not -1. */
  public static DesignMatrix of(Matrix rows, int intercept) {
    Centering centering = Centering.of(rows, intercept);
    return new DesignMatrix(centering.apply(rows), centering);
  }

  public Matrix rows() {
    return rows;
  }

  public Centering centering() {
    return centering;
  }

  /** The rows in the form that an ordering needs. */
  synchronized SparseMatrix sparse() {
    if (sparse == null) {
      sparse = rows.sparse();
    }
    return sparse;
  }

  private Matrix selectable() {
    return rows.isSparse() ? sparse() : rows;
  }

  /** The transpose. */
  public synchronized Matrix columns() {
    if (columns == null) {
      columns = selectable().transposed();
    }
    return columns;
  }

  public synchronized Factorizations factorizations() {
    if (factorizations == null) {
      factorizations = new Factorizations(this);
    }
    return factorizations;
  }

  /** The diagonal of A'WA. A step asks several times for the same weights, which never change. */
  @SuppressWarnings("ReferenceEquality")
  double[] squares(double[] weights) {
    double[] noted = notedSquares.get(weights);
    if (noted != null) {
      return noted;
    }
    Squares last = lastSquares;
    if (last == null || last.weights != weights) {
      last = new Squares(weights, new double[rows.columns()]);
      rows.addSquares(weights, last.sums);
      lastSquares = last;
    }
    return last.sums;
  }

  /** Takes that diagonal, as it is before any centering, from one who has summed it anyway. */
  public void noteSquares(double[] weights, double[] uncentered) {
    if (centering.intercept() < 0) {
      notedSquares.put(weights, uncentered);
    }
  }

  private record Squares(double[] weights, double[] sums) {}

  /** It is for sparse rows. */
  synchronized Sparsity sparsity() {
    if (sparsity == null) {
      sparsity = new Sparsity(rows);
    }
    return sparsity;
  }

  synchronized LongRows longRows() {
    if (longRows == null) {
      longRows = LongRows.of(rows);
    }
    return longRows;
  }

  /** It is for large sparse rows. */
  synchronized Optional<SplitGram.Parts> split() {
    if (!hasTriedSplit) {
      split = SplitGram.Parts.of(sparse()).orElse(null);
      hasTriedSplit = true;
    }
    return Optional.ofNullable(split);
  }

  /** That of a product with A'WA. */
  double productCost() {
    return Cost.product(rows.rows(), rows.columns(), rows.entries());
  }

  /** Whether such a product takes noticeable time. */
  public boolean isLarge() {
    return productCost() > Cost.UNNOTICED;
  }

  boolean isLargeAndSparse() {
    return isLarge() && rows.isSparse();
  }

  /** Whether a dense factor has far fewer entries than the rows, and costs only a few products. */
  public boolean isTall() {
    double n = rows.columns();
    double entries = rows.entries();
    double squares = rows.rows() * Cost.square(entries / rows.rows(), n);
    return 2 * n * n < entries
        && Cost.dense(squares, n).operations() < Cost.FEW_PRODUCTS * productCost();
  }

  /** Its Gram matrix, {@linkplain Gram#compressed compressed}. The last few are remembered. */
  public Gram compressed(double[] weights, Cancellation cancellation) {
    for (Map.Entry<double[], Gram> known : compressed) {
      if (Arrays.equals(known.getKey(), weights)) {
        return known.getValue();
      }
    }
    Gram root = new Gram(this, weights, new double[rows.columns()]).compressed(cancellation);
    Gram gram = new Gram(new DesignMatrix(root.rows(), centering), root.weights(), root.shifts());
    compressed.addFirst(Map.entry(weights, gram));
    if (compressed.size() > REMEMBERED) {
      compressed.pollLast();
    }
    return gram;
  }

  /** Some rows in some columns; itself if that is all of them. */
  public DesignMatrix select(int[] someRows, int[] someColumns) {
    return someRows.length == rows.rows() && someColumns.length == rows.columns()
        ? this
        : new DesignMatrix(selectable().select(someRows, someColumns), centering.in(someColumns));
  }

  /** A solver for a Gram matrix of these rows: the last one, with its factor, if that is equal. */
  public NormalSolver solver(double[] weights, double[] shifts, Cancellation cancellation) {
    return lastSolvers.compute(
        Thread.currentThread(),
        (thread, last) ->
            last != null && last.isFor(weights, shifts, cancellation)
                ? last
                : new NormalSolver(new Gram(this, weights, shifts), 0, cancellation));
  }

  /**
   * A step starts with this, so that it takes the same course as in a run that is resumed there.
   */
  public void restartSolver() {
    Optional.ofNullable(lastSolvers.get(Thread.currentThread())).ifPresent(NormalSolver::restart);
  }
}
