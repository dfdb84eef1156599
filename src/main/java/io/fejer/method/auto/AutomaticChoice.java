package io.fejer.method.auto;

import io.fejer.certificate.Tolerances;
import io.fejer.curvature.Cost;
import io.fejer.engine.Engine;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.FactorCost;
import io.fejer.method.HeldRows;
import io.fejer.method.Method;
import io.fejer.method.MethodSettings;
import io.fejer.method.multipliers.MultipliersSettings;
import io.fejer.method.piecewise.PiecewiseSettings;
import io.fejer.method.workingset.WorkingSetSettings;
import io.fejer.model.ObjectiveParts;
import io.fejer.model.Problem;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs the method with the least estimated cost. If that gives up, {@code working-set} goes on
 * where it is affordable.
 */
public record AutomaticChoice(
    WorkingSetSettings workingSet,
    MultipliersSettings newton,
    PiecewiseSettings interior,
    PiecewiseSettings dual,
    MultipliersSettings multipliers,
    MethodSettings otherwise)
    implements MethodSettings {
  /** A solve takes some tens of factors, so beyond this one it would take many minutes. */
  private static final double DEAREST_FACTOR = 10 * Cost.SECOND;

  /** The choice is of no interest where every method takes less. */
  private static final double WORTH_NOTING = 10 * Cost.SECOND;

  /** The methods that collect the rows have the cap of {@code working-set}. */
  public static AutomaticChoice of(
      WorkingSetSettings workingSet, MultipliersSettings multipliers, MethodSettings otherwise) {
    double[] start = multipliers.start();
    long cap = workingSet.keptValues();
    return new AutomaticChoice(
        workingSet,
        new MultipliersSettings(start, cap, workingSet.seed(), true),
        new PiecewiseSettings(start, cap, false),
        new PiecewiseSettings(start, cap, true),
        multipliers,
        otherwise);
  }

  @Override
  public String name() {
    return "auto";
  }

  @Override
  public List<String> review(Problem problem) {
    return hasClasses(problem) ? newton.review(problem) : List.of();
  }

  private static boolean hasClasses(Problem problem) {
    return !ObjectiveParts.of(problem).multinomials().isEmpty();
  }

  @Override
  public List<MethodSettings> candidates() {
    return Stream.of(workingSet, newton, interior, dual, multipliers, otherwise)
        .flatMap(method -> method.candidates().stream())
        .toList();
  }

  @Override
  public MethodSettings choose(
      Problem problem, Engine engine, Cancellation cancellation, Consumer<String> notes) {
    if (hasClasses(problem)) {
      return newton;
    }
    boolean isFit =
        MultipliersSettings.obstacle(problem).isEmpty()
            && !ObjectiveParts.of(problem).losses().isEmpty();
    return isFit
        ? forFit(problem, engine, cancellation, notes)
        : forProgram(problem, engine, cancellation, notes);
  }

  /** An estimate that needs the rows is made only where it could change the choice. */
  private MethodSettings forFit(
      Problem problem, Engine engine, Cancellation cancellation, Consumer<String> notes) {
    Estimates estimates = new Estimates(problem, engine);
    Map<MethodSettings, Double> costs = new LinkedHashMap<>();
    costs.put(workingSet, estimates.workingSet(estimates.masterFactor()));
    if (HeldRows.fit(problem, engine.statistics(), newton.keptValues())) {
      costs.put(newton, estimates.newton());
      if (!estimates.isSmooth()
          && estimates.interiorPoint(0) < Collections.min(costs.values())
          && interior.obstacle(problem).isEmpty()) {
        if (dual.obstacle(problem).isEmpty()) {
          costs.put(dual, estimates.dualAscent());
        }
        double factor = estimates.wholeFactor(Collections.min(costs.values()), cancellation);
        costs.put(interior, estimates.interiorPoint(factor));
      }
    } else {
      costs.put(newton, estimates.multipliers((double) multipliers.keptValues()));
      if (estimates.workingSet(estimates.masterOrdering()) < Collections.min(costs.values())) {
        dearFactor(problem, engine, cancellation)
            .filter(AutomaticChoice::isAffordable)
            .ifPresent(cost -> costs.put(workingSet, estimates.workingSet(cost.operations())));
      }
    }
    MethodSettings chosen =
        Collections.min(costs.entrySet(), Map.Entry.comparingByValue()).getKey();
    if (Collections.max(costs.values()) > WORTH_NOTING) {
      notes.accept(
          "auto runs "
              + chosen.name()
              + ": it estimates "
              + costs.entrySet().stream()
                  .map(
                      cost ->
                          String.format(
                              Locale.ROOT,
                              "%.1g operations for %s",
                              cost.getValue(),
                              cost.getKey().name()))
                  .collect(Collectors.joining(", ")));
    }
    return chosen;
  }

  /** Where a dense factor would take long, one pass finds what a sparse one takes. */
  private Optional<FactorCost> dearFactor(
      Problem problem, Engine engine, Cancellation cancellation) {
    return Cost.dense(0, problem.dimension()).operations() <= Cost.SECOND / 3
        ? Optional.empty()
        : Optional.of(workingSet.cost(problem, engine, cancellation));
  }

  private static boolean isAffordable(FactorCost cost) {
    return cost.fitsIn(Runtime.getRuntime().maxMemory()) && cost.operations() <= DEAREST_FACTOR;
  }

  /** No other method proves as much of these, so {@code working-set} runs if it can. */
  private MethodSettings forProgram(
      Problem problem, Engine engine, Cancellation cancellation, Consumer<String> notes) {
    Optional<FactorCost> cost = dearFactor(problem, engine, cancellation);
    if (cost.isEmpty()) {
      return workingSet;
    }
    MethodSettings chosen =
        isAffordable(cost.get())
            ? workingSet
            : MultipliersSettings.obstacle(problem).isEmpty() ? multipliers : otherwise;
    String verdict =
        isAffordable(cost.get())
            ? ""
            : cost.get().operations() > DEAREST_FACTOR
                ? ", which takes too long"
                : ", which is too much for the driver's heap";
    notes.accept(
        "auto runs %s: a factor of the %,d variables takes about %s%s"
            .formatted(chosen.name(), problem.dimension(), cost.get(), verdict));
    return chosen;
  }

  @Override
  public Optional<MethodSettings> after(
      MethodSettings chosen, Problem problem, Engine engine, Cancellation cancellation) {
    boolean goesOn =
        !hasClasses(problem)
            && List.of(newton, interior, dual, multipliers).contains(chosen)
            && dearFactor(problem, engine, cancellation)
                .map(AutomaticChoice::isAffordable)
                .orElse(true);
    return goesOn ? Optional.of(workingSet) : Optional.empty();
  }

  @Override
  public MethodSettings startingAt(double[] x) {
    return new AutomaticChoice(
        workingSet.startingAt(x),
        newton.startingAt(x),
        interior.startingAt(x),
        dual.startingAt(x),
        multipliers.startingAt(x),
        otherwise.startingAt(x));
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

  @Override
  public boolean takesClasses() {
    return true;
  }
}
