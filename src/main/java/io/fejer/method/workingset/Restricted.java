package io.fejer.method.workingset;

import io.fejer.model.loss.KinkedLoss;
import io.fejer.model.loss.MaxAbsolute;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.rows.DataStatistics;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All that the driver knows of the rows, from which it writes small conic programs.
 *
 * @param center the point about which programs are written
 * @param samples each loss's sample
 * @param kept each family's rows, and after them each user's loss's cuts
 */
record Restricted(double[] center, List<LossSample> samples, List<List<KeptRow>> kept) {
  /** What a program is for. */
  enum Purpose {
    /** The best guess at the problem, whose optimum is the next point to try. */
    STEP,
    /** A relaxation of the problem, whose dual value is a bound. */
    BOUND,
    /** The constraints alone. */
    FEASIBILITY
  }

  /**
   * A program, and where some of its parts are.
   *
   * @param lossPenalties the number of penalties, at the front, that come from losses
   * @param allowances for each family, the variable that is its t, or -1
   */
  record Written(Draft draft, int lossPenalties, int[] allowances) {}

  /**
   * Writes a program.
   *
   * @param roundings each loss's rounding, for a step
   * @param slack the share of its own scale by which each constraint is loosened
   */
  Written write(
      Plan plan, DataStatistics statistics, Purpose purpose, double[] roundings, double slack) {
    Draft draft = new Draft(center);
    boolean objective = purpose != Purpose.FEASIBILITY;
    for (int l = 0; l < samples.size() && objective; l++) {
      MeanLoss term = plan.losses().get(l);
      if (purpose == Purpose.STEP) {
        LossParts.addModel(
            draft, term.loss(), samples.get(l), term.scale(statistics), roundings[l]);
      } else {
        LossParts.addMinorant(draft, term.loss(), samples.get(l), term.scale(statistics));
      }
    }
    int lossPenalties = draft.size();
    int[] allowances = new int[plan.families().size()];
    for (int f = 0; f < allowances.length; f++) {
      Family family = plan.families().get(f);
      MaxAbsolute term = family.term();
      allowances[f] =
          term != null && objective
              ? FamilyParts.addLargest(draft, term.weight(), kept.get(f))
              : -1;
      if (term == null) {
        FamilyParts.addConstraint(draft, family.constraint(), kept.get(f), slack);
      }
    }
    if (objective) {
      for (int c = 0; c < plan.customLosses().size(); c++) {
        FamilyParts.addLargest(
            draft, plan.customLosses().get(c).scale(statistics), kept.get(allowances.length + c));
      }
      plan.problem().terms().forEach(term -> DriverParts.addTerm(draft, term));
    }
    DriverParts.addDomain(draft, plan.problem().domain());
    return new Written(draft, lossPenalties, allowances);
  }

  /** The same knowledge about another center, with each sample standing alone for its loss. */
  Restricted alone(Plan plan, double[] x) {
    return new Restricted(
        x,
        IntStream.range(0, samples.size())
            .mapToObj(l -> samples.get(l).alone(plan.losses().get(l).loss(), x))
            .toList(),
        kept);
  }

  /** Whether some loss has rows that the driver does not hold. */
  boolean isSampled() {
    return samples.stream().anyMatch(sample -> !sample.isComplete());
  }

  /** Whether the program for a step is the relaxation itself. */
  boolean stepsOnRelaxation(Plan plan) {
    return IntStream.range(0, samples.size())
        .allMatch(
            l -> samples.get(l).isComplete() && plan.losses().get(l).loss() instanceof KinkedLoss);
  }

  /** The knowledge with more rows, and for each list those that are new. */
  record Growth(Restricted restricted, List<List<KeptRow>> added) {}

  /**
   * Adds rows that are not yet kept. A list that grows past the budget keeps the rows that are
   * nearest to binding at x, the new violators among them.
   *
   * @param allowances each family's t at x
   */
  Growth adding(
      List<List<KeptRow>> found,
      Plan plan,
      Budget budget,
      double[] x,
      double[] allowances,
      double[] units) {
    List<List<KeptRow>> lists = new ArrayList<>();
    List<List<KeptRow>> added = new ArrayList<>();
    for (int f = 0; f < kept.size(); f++) {
      KeptRows all = KeptRows.of(kept.get(f));
      int old = all.size();
      found.get(f).forEach(all::add);
      List<KeptRow> rows = all.list();
      added.add(rows.subList(old, rows.size()));
      if (rows.size() > budget.held()) {
        Shortlist nearest = new Shortlist(budget.held());
        for (KeptRow row : rows) {
          nearest.add(
              f < allowances.length
                  ? plan.families().get(f).score(row, x, allowances[f], units)
                  : row.excess(x),
              row);
        }
        rows = nearest.trim().rows();
      }
      lists.add(rows);
    }
    return new Growth(new Restricted(center, samples, lists), added);
  }
}
