package io.fejer.method.workingset;

import io.fejer.engine.Engine;
import io.fejer.engine.StaleSynchronousScheduler;
import io.fejer.linalg.Draws;
import io.fejer.method.Method;
import io.fejer.method.Standing;
import io.fejer.method.Tolerances;
import io.fejer.model.Problem;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.rows.DataStatistics;
import java.util.ArrayList;
import java.util.List;

/**
 * Solves any problem by a few passes. Each pass returns the rows that matter near one point; the
 * driver solves a small restricted problem over the rows kept so far, which gives the next point.
 * The restricted problem is a relaxation, so its multipliers bound the optimum, its conflicts are
 * the problem's, and its rays need only be checked against the other rows.
 *
 * <p>For constraints this is the sampling of Clarkson (1995). For losses it extends the
 * preprocessing of Portnoy and Koenker (1997), by a weighted sample of the rows that are not kept.
 */
final class WorkingSet implements Method<Knowledge> {
  /**
   * A late pass cannot judge a step, so late passes end here, and convergence rests on the others.
   */
  private static final int MOST_HURRIED = 20;

  private final WorkingSetSettings settings;
  private final StaleSynchronousScheduler<Survey.Findings> scheduler;
  private final Engine engine;
  private final Tolerances tolerances;
  private final Plan plan;
  private final Budget budget;

  WorkingSet(WorkingSetSettings settings, Problem problem, Engine engine, Tolerances tolerances) {
    this.settings = settings;
    this.engine = engine;
    this.tolerances = tolerances;
    scheduler = engine.scheduler();
    plan = Plan.of(problem);
    budget = Budget.of(plan, engine.statistics(), settings.keptValues(), engine.partitions());
  }

  @Override
  public Knowledge start() {
    double[] start = settings.start();
    return Knowledge.initial(
        plan,
        plan.problem()
            .domain()
            .project(start == null ? new double[plan.problem().dimension()] : start));
  }

  @Override
  public Knowledge step(Knowledge known, long n) {
    boolean first = n == 1;
    boolean blind = first && settings.start() == null;
    Survey survey = survey(known, first, blind, Draws.bits(settings.seed(), n));
    Round round = new Round(plan, budget, engine.statistics(), tolerances, known, blind);
    if (engine.staleness() > 0 && n <= MOST_HURRIED && known.steering().far()) {
      List<StaleSynchronousScheduler.Aged<Survey.Findings>> partials = scheduler.advance(n, survey);
      Survey.Findings merged =
          partials.stream()
              .map(StaleSynchronousScheduler.Aged::partial)
              .reduce(survey::merge)
              .orElseThrow();
      if (partials.stream().allMatch(partial -> partial.age() == 0)) {
        round.absorb(merged);
      } else {
        round.absorbLate(merged);
      }
    } else {
      round.absorb(engine.run(survey));
    }
    RayCheck rayCheck = round.rayToCheck();
    if (rayCheck != null) {
      round.absorb(rayCheck, engine.run(rayCheck));
    }
    round.advance();
    return round.knowledge();
  }

  private Survey survey(Knowledge known, boolean first, boolean blind, long key) {
    DataStatistics statistics = engine.statistics();
    List<FamilyQuery> families = new ArrayList<>();
    for (Family family : plan.families()) {
      int f = families.size();
      int ranked = blind ? 0 : first ? budget.opening() : budget.batch();
      long rows = statistics.table(family.constraint().table()).rows();
      families.add(
          new FamilyQuery(
              family,
              known.trial().allowances()[f],
              first,
              ranked,
              first ? budget.opening() : budget.batch(),
              rows,
              Draws.bits(key, f)));
    }
    List<LossQuery> losses = new ArrayList<>();
    for (MeanLoss term : plan.losses()) {
      int l = losses.size();
      long own = Draws.bits(key, families.size() + (long) l);
      double[][] probes =
          first
              ? new double[0][]
              : Probes.of(known.restricted().samples().get(l), known.steering().failed(), ~own);
      long rows = statistics.table(term.table()).rows();
      int wanted = budget.sampleOf(rows, plan.problem().dimension());
      losses.add(
          new LossQuery(
              term,
              known.steering().roundings()[l],
              probes,
              blind,
              first ? 1 : known.restricted().samples().get(l).reach(known.trial().x()),
              wanted,
              budget.part(wanted, rows),
              own));
    }
    return new Survey(
        known.trial().x(),
        known.steering().unitsOrOnes(plan),
        families,
        losses,
        plan.customLosses(),
        budget);
  }

  @Override
  public Standing standing(Knowledge known) {
    Visit best = known.best();
    return new Standing(
        best.x(),
        known.latest().objective(),
        known.latest().violation(),
        Double.NaN,
        known.proof(),
        known.ending());
  }
}
