package io.fejer.method.multipliers;

import io.fejer.curvature.Cost;
import io.fejer.curvature.Gram;
import io.fejer.curvature.GramSum;
import io.fejer.curvature.RowSample;
import io.fejer.engine.Engine;
import io.fejer.linalg.Vectors;
import io.fejer.method.DriverTerms;
import io.fejer.method.HeldRows;
import io.fejer.model.Problem;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.MultinomialLoss;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.DataStatistics;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows that stay on the executors. A pass of its own sums the smooth losses' Hessian in the working
 * columns, if that is cheap and fits on the driver. Of all other rows with curvature, each pass
 * brings a sample. That is all of them where few are near their kinks or bounds.
 */
final class DistributedRows implements Rows {
  /** A variable at a kink or a bound will probably stay there. Its entries count for this share. */
  private static final double CORNERED = 0.03;

  /**
   * On real tables, a sample takes at least this many times the passes that the exact Hessian does.
   */
  private static final int SUMMING_PASSES = 8;

  private final Engine engine;
  private final Families own;
  private final DriverTerms h;
  private final MultipliersSettings settings;

  /** The rows of a sample. */
  private final int capacity;

  private final long mostEntries;
  private final int dimension;
  private final boolean isCheapToSum;
  private @Nullable Boolean isSummed;

  /** The last summed Hessian of squares, which serves at every point, and its columns. */
  private @Nullable Gram ofSquares;

  private int[] itsColumns = {};

  DistributedRows(
      MultipliersSettings settings,
      Problem problem,
      Families families,
      Engine engine,
      DriverTerms h) {
    this.engine = engine;
    this.h = h;
    own = families;
    this.settings = settings;
    dimension = problem.dimension();
    double width = width(problem, engine.statistics());
    for (Families.Classes classes : families.multinomials()) {
      width = Math.max(width, 2 * widthOfCopy(classes.term(), engine.statistics()));
    }
    capacity = (int) Math.max(1, (double) settings.sampledValues() / Math.max(1, width));
    mostEntries = HeldRows.mostValues(settings.keptValues()) / GramSum.ENTRY_VALUES;
    isCheapToSum = isCheapToSum(problem, families, engine.statistics());
  }

  /** The entries of the longest table's rows. */
  private static double width(Problem problem, DataStatistics statistics) {
    return HeldRows.tablesOf(problem).stream()
        .mapToDouble(table -> statistics.width(table, problem.dimension()))
        .max()
        .orElse(0);
  }

  private static double widthOfCopy(MultinomialLoss term, DataStatistics statistics) {
    return statistics.width(term.table(), term.copies().width());
  }

  /** Whether there is a smooth loss, whose Hessian takes only a few passes' work. */
  static boolean isCheapToSum(Problem problem, Families families, DataStatistics statistics) {
    double summing = GramSum.cost(width(problem, statistics), problem.dimension());
    double passing = Cost.pass(1, 0, width(problem, statistics));
    for (Families.Classes classes : families.multinomials()) {
      double ofCopy = widthOfCopy(classes.term(), statistics);
      summing += PairSums.cost(classes.term(), ofCopy);
      passing += classes.term().classes() * Cost.pass(1, 0, ofCopy);
    }
    return (!families.multinomials().isEmpty()
            || IntStream.range(0, families.size()).anyMatch(f -> !families.isAugmented(f)))
        && summing <= SUMMING_PASSES * passing;
  }

  @Override
  public boolean hasExactLosses() {
    if (isSummed == null) {
      isSummed =
          isCheapToSum
              && (dimension * (dimension + 1L) / 2 <= mostEntries
                  || engine
                      .run(
                          new HessianPass(
                              own,
                              Augmentation.NONE,
                              new double[0],
                              Vectors.all(dimension),
                              mostEntries))
                      .isComplete());
    }
    return isSummed;
  }

  /** The distinct rows of a loss, or null if they are more than a sample has. */
  @Nullable Block distinctRows(MeanLoss term) {
    return engine.run(new MergePass(term, dimension, capacity)).rows();
  }

  @Override
  public Survey.Partial survey(Survey survey) {
    return engine.run(survey);
  }

  @Override
  public Found at(Families families, Augmentation augmentation, double[] x) {
    boolean sums = hasExactLosses();
    GradientPass.Partial found =
        draw(families, augmentation, x, augmentation.units(), !sums, capacity);
    ColumnTotals.Columns totals = found.columns().take();
    return new Found(
        found,
        totals,
        SampledHessian.of(found.sample(), totals.diagonal()),
        columns -> sums ? List.of(summed(families, augmentation, x, columns)) : List.of(),
        found.sample().isWhole(),
        sums ? witnesses(families, augmentation, x) : (rows, focus) -> thinned(found, rows));
  }

  /** Each draw takes a pass. */
  Witnesses witnesses(Families families, Augmentation augmentation, double[] x) {
    return (rows, focus) ->
        thinned(
            draw(
                families,
                augmentation,
                x,
                Vectors.times(augmentation.units(), focus),
                true,
                // Any one partition may have to give them all.
                (int) Math.min(capacity, (long) rows * engine.partitions())),
            rows);
  }

  private RowSample thinned(GradientPass.Partial found, int rows) {
    RowSample fewer = GradientPass.emptySample(dimension);
    fewer.add(found.sample(), rows);
    return fewer;
  }

  private GradientPass.Partial draw(
      Families families,
      Augmentation augmentation,
      double[] x,
      double[] focus,
      boolean drawsSmooth,
      int rows) {
    for (int j = 0; j < x.length; j++) {
      focus[j] *= h.penalty(j).isCorner(x[j]) ? CORNERED : 1;
    }
    // A partition may draw half again its even share of the sample, for data that is sorted.
    int quota = (int) Math.min(rows, 1 + 3L * rows / 2 / engine.partitions());
    // A listed multiplier takes two values.
    return engine.run(
        new GradientPass(
            families,
            augmentation,
            x,
            focus,
            drawsSmooth,
            rows,
            quota,
            (int) (settings.keptValues() / 2),
            settings.seed()));
  }

  private Gram summed(Families families, Augmentation augmentation, double[] x, int[] columns) {
    boolean isConstant =
        own.multinomials().isEmpty()
            && own.losses().stream().allMatch(term -> term.loss().shape() == Loss.Shape.SQUARE);
    Gram summed =
        ofSquares != null && Arrays.equals(columns, itsColumns)
            ? ofSquares
            : engine.run(new HessianPass(families, augmentation, x, columns, mostEntries)).gram();
    ofSquares = isConstant ? summed : null;
    itsColumns = columns;
    summed.design().restartSolver();
    return summed;
  }

  @Override
  public DoubleUnaryOperator slopeAlong(
      Families families, Augmentation augmentation, double[] x, double[] step) {
    return LineSearch.along(families, augmentation, x, step, engine);
  }
}
