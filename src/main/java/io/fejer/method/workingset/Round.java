package io.fejer.method.workingset;

import io.fejer.linalg.Vectors;
import io.fejer.method.Proof;
import io.fejer.method.Tolerances;
import io.fejer.model.loss.LogisticLoss;
import io.fejer.model.rows.DataStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One iteration of {@link WorkingSet} on the driver: it takes in a pass, and chooses the next
 * point.
 */
final class Round {
  private static final int MOST_IDLE = 8;

  /** More could carry a sample that happens to be separable far away. */
  private static final int FIRST_NEWTON_STEPS = 3;

  private static final double LARGEST_RADIUS = 1e15;

  private final Plan plan;
  private final Budget budget;
  private final DataStatistics statistics;
  private final Tolerances tolerances;
  private final RestrictedSolver solver;
  private final Knowledge before;
  private final boolean blind;
  private final Bracket bracket;
  private Restricted restricted;
  private Trial trial;
  private Visit center;
  private Visit latest;
  private @Nullable String ending;
  private double @Nullable [] units;
  private double @Nullable [] failed;
  private double[] roundings;
  private double radius;
  private double depth;

  /** Whether the trial point became the center. */
  private boolean accepted;

  /** Whether some partitions answered at earlier points. */
  private boolean late;

  /** Whether a new row is violated beyond rounding. */
  private boolean newlyBroken;

  /** Whether the next step is too long to be the last. */
  private boolean longStep;

  /** Whether the iteration made progress. */
  private boolean gained;

  Round(
      Plan plan,
      Budget budget,
      DataStatistics statistics,
      Tolerances tolerances,
      Knowledge before,
      boolean blind) {
    this.plan = plan;
    this.budget = budget;
    this.statistics = statistics;
    this.tolerances = tolerances;
    this.before = before;
    this.blind = blind;
    solver = new RestrictedSolver(plan, statistics, tolerances);
    bracket = new Bracket(tolerances, before);
    restricted = before.restricted();
    trial = before.trial();
    center = before.center();
    latest = before.latest();
    units = before.steering().units();
    roundings = before.steering().roundings();
    radius = before.steering().radius();
    depth = before.steering().depth();
  }

  Knowledge knowledge() {
    int idle = gained ? 0 : before.steering().idle() + 1;
    if (ending == null && idle > (plan.hasCuts() ? 100 + 20 * trial.x().length : MOST_IDLE)) {
      ending = "numerical trouble: " + idle + " iterations brought no progress";
    }
    return new Knowledge(
        restricted,
        trial,
        new Steering(
            units,
            bracket.pulls(),
            roundings,
            radius,
            depth,
            failed,
            idle,
            newlyBroken || longStep),
        center,
        latest,
        bracket.best(),
        bracket.proof(gapFloor()),
        ending);
  }

  /** Takes in the pass at the trial point. */
  void absorb(Survey.Findings findings) {
    // The audit's scale forgives much where products cancel, bounds are large or units are tiny. So
    // a point that breaks a new row is no answer yet, as long as such rows still raise the bound.
    boolean broken = keep(findings.rows());
    boolean settled = !broken || before.steering().idle() > MOST_IDLE / 2;
    Visit visit = Visit.of(plan, statistics, trial.x(), findings, tolerances.violation());
    latest = settled ? visit : new Visit(visit.x(), visit.objective(), visit.violation(), false);
    gained |= newlyBroken && (latest.violation() > tolerances.violation() || !broken);
    if (!Double.isFinite(latest.objective() + latest.violation())) {
      ending = "numerical trouble: the objective or a constraint gave NaN or overflowed";
      return;
    }

    gained |= bracket.offer(latest);
    moveCenter(findings.losses());
  }

  /**
   * Takes in a pass that some partitions answered at earlier points. Their rows, tangents and cuts
   * are as valid as any, but nothing is learnt of the trial point's objective or violation.
   */
  void absorbLate(Survey.Findings findings) {
    keep(findings.rows());
    restricted = new Restricted(trial.x(), findings.losses(), restricted.kept());
    center = Visit.unjudged(trial.x());
    accepted = true;
    gained = true;
    late = true;
  }

  /**
   * Keeps new rows, and tells whether any true constraint among them is violated beyond rounding.
   */
  private boolean keep(List<List<KeptRow>> found) {
    double[] scale = before.steering().unitsOrOnes(plan);
    double[] known = units == null ? trial.x() : scale;
    boolean violated = false;
    Restricted.Growth growth =
        restricted.adding(found, plan, budget, trial.x(), trial.allowances(), scale);
    for (int f = 0; f < plan.families().size(); f++) {
      Family family = plan.families().get(f);
      boolean broken =
          family.isAnyBroken(growth.added().get(f), trial.x(), trial.allowances()[f], known);
      violated |= broken && family.term() == null;
      newlyBroken |= broken;
    }
    restricted = growth.restricted();
    return violated;
  }

  /**
   * Makes the trial point the center if the samples foretold the losses well enough, or else
   * shortens the step.
   */
  private void moveCenter(List<LossSample> samples) {
    double rise = 0;
    for (int l = 0; l < restricted.samples().size(); l++) {
      rise +=
          plan.losses().get(l).scale(statistics) * restricted.samples().get(l).rise(samples.get(l));
    }
    accepted =
        restricted.stepsOnRelaxation(plan)
            || trial.accepts(rise, 1e-12 * Math.abs(latest.objective()))
            || (latest.objective() < center.objective() && center.feasible());
    radius = new Adaptation(trial, latest).radius(radius, center, accepted);
    if (accepted) {
      center = latest;
      restricted = new Restricted(trial.x(), samples, restricted.kept());
    } else {
      failed = Vectors.minus(trial.x(), center.x());
      trial = trial.shortened(center.x(), rise);
    }
  }

  /** The restricted problem's ray, once there is a feasible point for it to start from. */
  @Nullable RayCheck rayToCheck() {
    double[] ray = before.trial().ray();
    return ray == null || ending != null || late || !latest.feasible() || plan.hasCuts()
        ? null
        : new RayCheck(
            Vectors.scaled(1 / Vectors.largestMagnitude(ray), ray),
            before.steering().unitsOrOnes(plan),
            plan.families(),
            plan.losses(),
            budget.batch());
  }

  void absorb(RayCheck check, RayCheck.Findings findings) {
    if (check.proves(findings, plan.problem(), statistics)) {
      bracket.settle(new Proof.Ray(check.d()));
      ending = "found a ray";
      return;
    }
    failed = check.d();
    gained |= findings.blockers().stream().anyMatch(rows -> !rows.rows().isEmpty());
    keep(findings.blockers().stream().map(Shortlist::rows).toList());
  }

  /** Solves the restricted problem, unless the run is over or the last step is to be shortened. */
  void advance() {
    if (ending != null || closes(0.9) || !accepted) {
      return;
    }
    if (radius > LARGEST_RADIUS) {
      ending = "the objective keeps improving far away, but no ray could be proved";
      return;
    }
    Adaptation adaptation = new Adaptation(trial, latest);
    roundings =
        adaptation.roundings(roundings, plan.losses(), restricted.samples(), tolerances.gap());
    depth = plan.hasCuts() ? adaptation.depth(depth, bracket.width()) : depth;
    RestrictedSolver.Guidance guidance =
        new RestrictedSolver.Guidance(roundings, radius, units, depth, !gained && !newlyBroken);
    boolean sampled = !restricted.stepsOnRelaxation(plan);
    // A point as good as foretold is likely the optimum, and then only its bound is missing.
    boolean arrived =
        sampled
            && !late
            && adaptation.isAsForetold(tolerances.gap() * Math.abs(latest.objective()));
    if (arrived && raise(solver.bound(restricted, guidance)) && closes(0.9)) {
      return;
    }
    boolean guessed = blind && restricted.isSampled();
    RestrictedSolver.Outcome outcome =
        guessed ? guess(guidance) : solver.step(restricted, guidance);
    units = outcome.units();
    Trial next = outcome.trial();
    if (outcome.conflict() != null) {
      bracket.settle(outcome.conflict());
      ending = "found a conflict";
      return;
    }
    if (next == null) {
      ending = "numerical trouble: a restricted problem could not be solved";
      return;
    }
    longStep = blind || next.descent() > 100 * tolerances.gap() * Math.abs(next.expected());
    trial = guessed || late ? Trial.unconditional(next.x(), next.allowances()) : next;
    boolean near =
        sampled
            && !arrived
            && !guessed
            && (plan.hasCuts() || next.descent() <= tolerances.gap() * Math.abs(next.expected()));
    raise(near ? solver.bound(restricted, guidance) : outcome.bound());
    // One more pass is worth the digits that the new point brings, except to a user's own start.
    closes(!blind && Double.isNaN(before.best().objective()) ? 0.9 : 0.01);
  }

  /** Fits the first samples as they are. A logistic loss takes a few Newton steps for that. */
  private RestrictedSolver.Outcome guess(RestrictedSolver.Guidance guidance) {
    RestrictedSolver.Outcome outcome =
        solver.step(restricted.alone(plan, restricted.center()), guidance);
    boolean newton = plan.losses().stream().anyMatch(term -> term.loss() instanceof LogisticLoss);
    for (int step = 1; newton && step < FIRST_NEWTON_STEPS && outcome.trial() != null; step++) {
      outcome = solver.step(restricted.alone(plan, outcome.trial().x()), guidance);
    }
    return outcome;
  }

  /** Takes a bound in, and tells whether there was one. */
  private boolean raise(RestrictedSolver.@Nullable Proved proved) {
    gained |= proved != null && bracket.offer(proved);
    return proved != null;
  }

  private GapFloor gapFloor() {
    return new GapFloor(
        plan, statistics, restricted, units == null ? new double[trial.x().length] : units);
  }

  /** Ends the run if the best point is within this share of the gap. */
  private boolean closes(double share) {
    if (bracket.isWithin(share, gapFloor())) {
      ending = "the gap closed in the method's own pass, but not in the audit";
    }
    return ending != null;
  }
}
