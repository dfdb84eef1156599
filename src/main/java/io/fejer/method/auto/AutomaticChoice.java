package io.fejer.method.auto;

import io.fejer.certificate.Tolerances;
import io.fejer.engine.Engine;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.FactorCost;
import io.fejer.method.Method;
import io.fejer.method.MethodSettings;
import io.fejer.method.multipliers.MultipliersSettings;
import io.fejer.method.workingset.WorkingSetSettings;
import io.fejer.model.ObjectiveParts;
import io.fejer.model.Problem;
import io.fejer.model.rows.DataStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Runs {@code working-set} if the driver can afford its factorizations, and otherwise a method that
 * needs none.
 */
public record AutomaticChoice(
    WorkingSetSettings factoring, MultipliersSettings wide, MethodSettings otherwise)
    implements MethodSettings {
  /** In this many variables, even a dense factorization takes about a second. */
  public static final int ALWAYS_AFFORDABLE = 2000;

  /**
   * In fewer than this, it takes less than a pass over a large table, so there is no choice to
   * make.
   */
  public static final int ALWAYS_CHEAP = 1000;

  /** From this many rows for each variable, a Hessian's sum and factors cost several gradients. */
  private static final int TALL = 100;

  /** The share of its entries below which a row is sparse. */
  private static final double SPARSE = 0.05;

  /** About ten seconds of a driver's time, of which a solve takes some tens. */
  private static final double MOST_OPERATIONS = 1e11;

  /** With more nonzeros, even to order the factor takes about as long as a solve without one. */
  private static final double MOST_ENTRIES = 1e6;

  private static final double ROWS_PER_VARIABLE = 4;

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public List<String> review(Problem problem) {
    return List.of();
  }

  @Override
  public List<MethodSettings> candidates() {
    return List.of(factoring, wide, otherwise);
  }

  @Override
  public MethodSettings choose(
      Problem problem, Engine engine, Cancellation cancellation, Consumer<String> notes) {
    boolean takesWide = MultipliersSettings.obstacle(problem).isEmpty();
    if (takesWide && suitsGradients(problem, engine.statistics())) {
      notes.accept(
          "auto runs %s: on smooth losses with a squared norm over many sparse rows, conjugate gradients cost less than factors"
              .formatted(wide.name()));
      return wide;
    }
    if (problem.variables().count() <= ALWAYS_AFFORDABLE) {
      return factoring;
    }
    double entries = leastEntries(problem, engine.statistics());
    if (takesWide && entries > MOST_ENTRIES) {
      notes.accept(
          "auto runs %s: a factor of the %,d variables would start from %,.0f nonzeros"
              .formatted(wide.name(), problem.dimension(), entries));
      return wide;
    }
    FactorCost cost = factoring.cost(problem, engine, cancellation);
    boolean fits = cost.fitsIn(Runtime.getRuntime().maxMemory());
    MethodSettings chosen =
        fits && cost.operations() <= MOST_OPERATIONS ? factoring : takesWide ? wide : otherwise;
    String verdict =
        chosen.equals(factoring)
            ? ""
            : fits ? ", which takes too long" : ", which is too much for the driver's heap";
    notes.accept(
        "auto runs %s: a factor of the %,d variables takes about %s%s"
            .formatted(chosen.name(), problem.dimension(), cost, verdict));
    return chosen;
  }

  /**
   * Whether the problem is strongly convex but for an intercept, and its losses are like the
   * logistic one, of bounded curvature over tall and sparse tables. A square needs only one factor.
   * A sample's Newton steps then gain a digit in a pass or two.
   */
  private static boolean suitsGradients(Problem problem, DataStatistics statistics) {
    int n = problem.dimension();
    ObjectiveParts parts = ObjectiveParts.of(problem);
    return problem.constraints().isEmpty()
        && !parts.losses().isEmpty()
        && IntStream.range(0, n).filter(j -> parts.regularizer().ridge(j) == 0).count() <= 1
        && parts.losses().stream()
            .allMatch(
                term ->
                    !term.loss().isPiecewiseQuadratic()
                        && Double.isFinite(term.loss().largestCurvature())
                        && statistics.table(term.table()).rows() >= (long) TALL * n
                        && statistics.width(term.table(), n) <= SPARSE * n);
  }

  /** The nonzeros in the losses' rows, of which a master problem needs a few for each variable. */
  private static double leastEntries(Problem problem, DataStatistics statistics) {
    int n = problem.dimension();
    return ObjectiveParts.of(problem).losses().stream()
        .mapToDouble(
            term ->
                Math.min(
                        (double) statistics.table(term.table()).rows(),
                        ROWS_PER_VARIABLE * statistics.span(term.table(), n))
                    * statistics.width(term.table(), n))
        .sum();
  }

  @Override
  public Method<?> bind(
      Problem problem, Engine engine, Tolerances tolerances, Cancellation cancellation) {
    return choose(problem, engine, cancellation, note -> {})
        .bind(problem, engine, tolerances, cancellation);
  }

  @Override
  public boolean takesStaleness() {
    return true;
  }

  @Override
  public boolean takesLimits() {
    return true;
  }
}
