package io.fejer.curvature;

import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.FactorCost;
import io.fejer.linalg.Row;
import io.fejer.linalg.Slice;
import io.fejer.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The ways to factor the Gram matrices of some rows, and what each costs. A dense factor is of the
 * columns, of all but the levels of one category, or of the rows if they are fewer. A sparse one is
 * of A'WA itself, or of the {@link AugmentedSystem} where long rows would fill that.
 */
public final class Factorizations {
  /** A way to factor. Where it goes by the rows, it is exact to about six digits. */
  public record Way(
      FactorCost cost, BiFunction<Gram, Cancellation, UnaryOperator<double[]>> factor) {
    /** Its operations, or infinity if it would not fit. */
    public double price() {
      return cost.fitsIn(Runtime.getRuntime().maxMemory())
          ? cost.operations()
          : Double.POSITIVE_INFINITY;
    }
  }

  private final DesignMatrix design;
  private final Way dense;
  private final Way byRows;
  private final Way ofColumns;

  private double rowPairs;

  /** Such rows would fill A'WA by themselves. */
  private boolean hasLongRows;

  /** About what it takes to learn the price of a sparse factor; infinite for dense rows. */
  private double orderingCost = Double.POSITIVE_INFINITY;

  /** The part of the dense way that sums the rows, which a sparse one has too. */
  private final double sumCost;

  private @Nullable Way best;

  Factorizations(DesignMatrix design) {
    this.design = design;
    int m = design.rows().rows();
    int k = design.rows().columns();
    double byColumns = m * Cost.square(k, k);
    double inRows = k * Cost.square(m, m);

    Slice levels = new Slice(0, 0, k);
    if (design.rows().isSparse()) {
      Sparsity sparsity = design.sparsity();
      double entries = design.rows().entries();
      byColumns = sparsity.squares;
      inRows = 0;
      for (int count : sparsity.counts) {
        inRows += Cost.square(count, m);
      }
      levels = sparsity.levels();
      rowPairs = sparsity.rowPairs;
      hasLongRows = 2 * sparsity.longPairs > rowPairs;
      double pairs = hasLongRows ? rowPairs - sparsity.longPairs + entries : rowPairs;
      orderingCost =
          Cost.ENTRY * pairs
              + Cost.gathering(entries)
              + (Cost.ORDERING + Cost.ANALYSIS)
                  * (k + Math.min(pairs, sparsity.normalEntries(entries)));
    }
    sumCost = Math.min(byColumns, inRows);
    byRows = new Way(Cost.dense(inRows, m), Factorizations::inRowSpace);
    ofColumns = ofColumns(byColumns, levels);
    dense =
        m < k && byRows.cost.operations() < ofColumns.cost.operations() / 2 ? byRows : ofColumns;
  }

  /** The levels go first if that saves a noticeable half of the work. */
  private static Way ofColumns(double squares, Slice levels) {
    FactorCost whole = Cost.dense(squares, levels.dimension());
    FactorCost bordered = BorderedFactor.cost(levels);
    double operations = squares + bordered.operations();
    return 2 * operations + Cost.UNNOTICED < whole.operations()
        ? new Way(
            new FactorCost(bordered.entries(), operations),
            (gram, cancellation) -> new BorderedFactor(gram, levels, cancellation)::solve)
        : new Way(whole, (gram, cancellation) -> GramFactor.regularized(gram, cancellation)::solve);
  }

  /** Whether the cheapest way is a dense Cholesky factor of the columns. */
  @SuppressWarnings("ReferenceEquality")
  boolean isByColumns(Cancellation cancellation) {
    return best(cancellation) == ofColumns;
  }

  /** The dense factor that has a row and a column for each row. */
  Way byRows() {
    return byRows;
  }

  public double orderingCost() {
    return orderingCost;
  }

  /** What must be spent at least before there is a factor. Finding that out orders nothing. */
  double leastCost() {
    return Math.min(dense.price(), orderingCost);
  }

  /**
   * Whether it takes no longer than a few solves to find the cheapest way. An order serves every
   * later system too.
   */
  public boolean isQuickToOrder() {
    return leastCost() <= fewSolves();
  }

  /** A bound below the cheapest way's price, which orders nothing. */
  double leastPrice() {
    return hasLongRows ? 0 : Math.min(dense.price(), normalSumCost());
  }

  private double normalSumCost() {
    return Cost.ENTRY * rowPairs + Cost.gathering(design.rows().entries());
  }

  double fewSolves() {
    return 4 * Cost.FEW_PRODUCTS * design.productCost();
  }

  /** The cheapest way. The rows are ordered at most once. */
  public synchronized Way best(Cancellation cancellation) {
    if (best == null) {
      Way sparse =
          dense.price() - sumCost <= orderingCost
              ? dense
              : hasLongRows ? augmented(cancellation) : normal(cancellation);
      best = sparse.price() < dense.price() ? sparse : dense;
    }
    return best;
  }

  private Way normal(Cancellation cancellation) {

    NormalPattern pattern = new NormalPattern(design, cancellation);

    return new Way(
        new FactorCost(pattern.cost().entries(), normalSumCost() + Cost.sparse(pattern.cost())),
        pattern::factor);
  }

  private Way augmented(Cancellation cancellation) {
    SparseMatrix rows = design.sparse();

    AugmentedSystem system = new AugmentedSystem(rows, List.of(), cancellation);

    return new Way(
        new FactorCost(system.cost().entries(), Cost.sparse(system.cost())),
        (gram, own) -> {
          AugmentedSystem.Factor factor =
              system.factor(rows, atLeast(0, gram.weights()), new double[0], pivots(gram), own);
          return b -> factor.solve(b, new double[rows.rows()]).x();
        });
  }

  /** A dense factor that resolves twice the digits. */
  public Way finest() {
    int k = design.rows().columns();
    return new Way(
        Cost.dense(4.0 * (design.rows().rows() + k) * k * k, k),
        (gram, cancellation) ->
            GramFactor.of(
                    List.of(
                        Gram.of(gram.rows(), atLeast(0, gram.weights())),
                        Gram.of(SparseMatrix.of(Row.identity(k), k), atLeast(0, gram.shifts()))),
                    k,
                    cancellation)
                ::solve);
  }

  /**
   * Woodbury's identity: the inverse of S + A'WA is T - T A' inverse(inverse(W) + A T A') A T, with
   * T = inverse(S).
   */
  private static UnaryOperator<double[]> inRowSpace(Gram gram, Cancellation cancellation) {
    double[] t = reciprocals(pivots(gram));
    Gram ofRows = Gram.of(gram.design().columns(), t).plus(reciprocals(gram.weights()));
    GramFactor factor = GramFactor.regularized(ofRows, cancellation);
    return b -> {
      double[] y = factor.solve(Products.of(gram.rows(), Vectors.times(t, b)));
      return Vectors.times(t, Vectors.minus(b, Products.of(gram.design().columns(), y)));
    };
  }

  /** What a column is divided by if it goes before its rows. */
  private static double[] pivots(Gram gram) {
    return Vectors.plus(atLeast(0, gram.shifts()), AugmentedSystem.REGULARIZATION, gram.diagonal());
  }

  private static double[] atLeast(double floor, double[] values) {
    return Arrays.stream(values).map(value -> Math.max(floor, value)).toArray();
  }

  /** Zero gives a number whose square is still finite. */
  private static double[] reciprocals(double[] values) {
    return Arrays.stream(values).map(value -> value > 0 ? 1 / value : 1e150).toArray();
  }
}
