package io.fejer.method.workingset;

import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.method.Proof;
import io.fejer.method.Tolerances;
import io.fejer.method.conic.Accuracy;
import io.fejer.method.conic.Conic;
import io.fejer.method.conic.DualBound;
import io.fejer.method.conic.Penalty;
import io.fejer.method.conic.Program;
import io.fejer.method.conic.Sifting;
import io.fejer.method.conic.Solution;
import io.fejer.method.conic.Subprogram;
import io.fejer.model.rows.DataStatistics;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Solves restricted problems, for the next point to try and for bounds. */
final class RestrictedSolver {
  /**
   * The share of their tolerance by which constraints must conflict, and are otherwise loosened.
   */
  private static final double SLACK_SHARE = 0.25;

  private static final double SNAP = 1e-9;

  private final Plan plan;
  private final DataStatistics statistics;
  private final Tolerances tolerances;

  RestrictedSolver(Plan plan, DataStatistics statistics, Tolerances tolerances) {
    this.plan = plan;
    this.statistics = statistics;
    this.tolerances = tolerances;
  }

  /**
   * How to choose the next point.
   *
   * @param roundings each loss's rounding
   * @param radius the size, in units, of the box that holds an unbounded restricted problem
   * @param units those units, or null to take the program's own
   * @param depth about how far above the restricted optimum to stay, inside the cuts; 0 for on it
   * @param careful whether an earlier answer did not hold up
   */
  record Guidance(
      double[] roundings,
      double radius,
      double @Nullable [] units,
      double depth,
      boolean careful) {}

  /** What came of a restricted problem. With no trial and no conflict, the solver failed. */
  record Outcome(
      @Nullable Trial trial,
      @Nullable Proved bound,
      Proof.@Nullable Conflict conflict,
      double[] units) {}

  /** A bound, and for each variable the size of the forces that its multipliers balance. */
  record Proved(Proof.Bound bound, double[] pulls) {}

  private record Attempt(
      Restricted.Written written,
      Program program,
      Subprogram part,
      Conic conic,
      Solution solution) {}

  private Attempt attempt(
      Restricted restricted, Restricted.Purpose purpose, Guidance guidance, double slack) {
    Restricted.Written written =
        restricted.write(plan, statistics, purpose, guidance.roundings, slack);
    return attempt(written, written.draft().program(), accuracy(restricted), guidance.units);
  }

  private Attempt attempt(
      Restricted.Written written, Program program, Accuracy accuracy, double @Nullable [] units) {
    // The middle of the cuts depends on them all.
    Sifting.Sifted sifted =
        plan.hasCuts() ? Sifting.whole(program, accuracy) : Sifting.solve(program, accuracy, units);
    return new Attempt(written, program, sifted.part(), sifted.conic(), sifted.solution());
  }

  /**
   * Rows that tie lie within a rounded kink, and their slopes are in the last digits of the step.
   */
  private Accuracy accuracy(Restricted restricted) {
    boolean ties =
        restricted.samples().stream()
            .flatMap(sample -> sample.rows().stream())
            .anyMatch(row -> row.stratum() == Strata.CURVED && row.chance() < 1);
    double gap = Math.min(tolerances.gap(), Tolerances.DEFAULT.gap());
    // A long step on sampled losses is no better than its sample.
    boolean sampled = !plan.hasCuts() && restricted.isSampled();
    return new Accuracy(
        gap * (ties ? 1e-8 : 1e-4), sampled ? tolerances.gap() : Double.POSITIVE_INFINITY);
  }

  Outcome step(Restricted restricted, Guidance guidance) {
    Attempt exact = attempt(restricted, Restricted.Purpose.STEP, guidance, 0);
    double[] units =
        guidance.units != null
            ? guidance.units
            : Arrays.copyOf(exact.conic.units(), plan.problem().dimension());
    if (exact.solution.isAccurate()) {
      return solved(restricted, exact, guidance, units);
    }
    double slack = SLACK_SHARE * tolerances.violation();
    Conic.Contradiction contradiction = exact.conic.conflict(exact.solution);
    Proof.Conflict conflict = named(exact, contradiction, slack);
    if (conflict != null) {
      return new Outcome(null, null, conflict, units);
    }
    double[] ray = exact.conic.ray(exact.solution);
    // A conflict within the tolerance is none, but would let the multipliers prove any bound.
    boolean faint = contradiction != null;
    if (ray == null && exact.solution.isUsable() && !guidance.careful && !faint) {
      return solved(restricted, exact, guidance, units);
    }
    // Constraints may conflict by less than their tolerance, or meet in a single point.
    Attempt loose =
        ray == null ? attempt(restricted, Restricted.Purpose.STEP, guidance, slack) : exact;
    Attempt better = faint || loose.solution.error() < exact.solution.error() ? loose : exact;
    if (ray == null && better.solution.isUsable()) {
      return solved(restricted, better, guidance, units);
    }
    Attempt nearest = nearestFeasible(restricted, units, 0);
    conflict = conflict(nearest, slack);
    if (conflict == null && !nearest.solution.isUsable()) {
      nearest = nearestFeasible(restricted, units, slack);
      conflict = conflict(nearest, 0);
    }
    return new Outcome(
        conflict == null && nearest.solution.isUsable()
            ? boxed(restricted, guidance, units, nearest.solution, ray)
            : null,
        null,
        conflict,
        units);
  }

  /** Looks for the feasible point nearest to the center, which has no ray to hide a conflict. */
  private Attempt nearestFeasible(Restricted restricted, double[] units, double slack) {
    Restricted.Written written =
        restricted.write(plan, statistics, Restricted.Purpose.FEASIBILITY, new double[0], slack);
    for (int j = 0; j < units.length; j++) {
      written.draft().add(new Penalty(Row.single(j, 1 / units[j]), 0, -1, 1, 0, 1), null);
    }
    return attempt(
        written, written.draft().program(), Accuracy.exact(Tolerances.DEFAULT.gap()), units);
  }

  private Proof.@Nullable Conflict conflict(Attempt attempt, double margin) {
    return named(attempt, attempt.conic.conflict(attempt.solution), margin);
  }

  /** A contradiction by its rows, if it is by at least this share of their bounds. */
  private Proof.@Nullable Conflict named(
      Attempt attempt, Conic.@Nullable Contradiction found, double margin) {
    if (found == null || !(found.margin() >= margin)) {
      return null;
    }
    double[] weights = Vectors.scaled(1 / Vectors.largestMagnitude(found.z()), found.z());
    return new Proof.Conflict(attempt.written.draft().name(weights, statistics));
  }

  private Outcome solved(
      Restricted restricted, Attempt attempt, Guidance guidance, double[] units) {
    Proved bound = restricted.stepsOnRelaxation(plan) ? bound(attempt) : null;
    return new Outcome(trial(attempt, guidance, false, null), bound, null, units);
  }

  /** Solves within a box that holds a feasible point. No bound is ever taken from this. */
  private @Nullable Trial boxed(
      Restricted restricted,
      Guidance guidance,
      double[] units,
      Solution feasible,
      double @Nullable [] ray) {
    Restricted.Written written =
        restricted.write(plan, statistics, Restricted.Purpose.STEP, guidance.roundings, 0);
    double needed =
        IntStream.range(0, units.length)
            .mapToDouble(j -> Math.abs(feasible.x()[j]) / units[j])
            .max()
            .orElse(0);
    double radius = guidance.radius + 2 * needed;
    Attempt attempt =
        attempt(
            written,
            written.draft().program().within(Vectors.scaled(radius, units)),
            accuracy(restricted),
            units);
    return attempt.solution.isUsable()
        ? trial(attempt, guidance, true, ray == null ? null : Arrays.copyOf(ray, units.length))
        : null;
  }

  private Trial trial(Attempt attempt, Guidance guidance, boolean boxed, double @Nullable [] ray) {
    Program program = attempt.program;
    double[] inside =
        guidance.depth > 0
            ? attempt.conic.center(guidance.depth / (program.dimension() + 1))
            : null;
    double[] move = inside != null ? inside : attempt.solution.x();
    double[] center = attempt.written.draft().center();
    double[] x = Vectors.plus(center, 1, Arrays.copyOf(move, center.length));
    if (!guidance.careful) {
      x = DriverParts.snap(plan.problem(), x, Vectors.scaled(SNAP, attempt.conic.units()));
    }
    double rise = 0;
    double shortOfIt = 0;
    for (Penalty penalty : program.penalties().subList(0, attempt.written.lossPenalties())) {
      double along = penalty.a().dot(move);
      rise += penalty.value(along - penalty.offset());
      shortOfIt += penalty.value(0.9 * along - penalty.offset());
    }
    double[] allowances =
        Arrays.stream(attempt.written.allowances()).mapToDouble(t -> t < 0 ? 0 : move[t]).toArray();
    // At the model's optimum, the rest of the problem falls at least as fast as the model rises.
    double descent = (rise - shortOfIt) / 0.1;
    return new Trial(
        plan.problem().domain().project(x),
        allowances,
        program.value(move),
        rise,
        descent,
        Double.POSITIVE_INFINITY,
        boxed,
        ray);
  }

  /** The relaxation's bound, or null if it has none. */
  @Nullable Proved bound(Restricted restricted, Guidance guidance) {
    Restricted.Written written =
        restricted.write(plan, statistics, Restricted.Purpose.BOUND, guidance.roundings, 0);
    Attempt attempt =
        attempt(
            written,
            written.draft().program(),
            Accuracy.exact(Math.min(tolerances.gap(), Tolerances.DEFAULT.gap()) * 1e-3),
            guidance.units);
    return attempt.solution.isAccurate()
            || (attempt.solution.isUsable() && attempt.conic.ray(attempt.solution) == null)
        ? bound(attempt)
        : null;
  }

  private @Nullable Proved bound(Attempt attempt) {
    DualBound dual = attempt.conic.bound(attempt.solution);
    return dual.residual() <= tolerances.dualResidual() && Double.isFinite(dual.value())
        ? new Proved(
            new Proof.Bound(
                dual.value(),
                dual.residual(),
                0,
                attempt.written.draft().name(attempt.part.expand(dual.z()), statistics)),
            Arrays.copyOf(dual.magnitudes(), plan.problem().dimension()))
        : null;
  }
}
