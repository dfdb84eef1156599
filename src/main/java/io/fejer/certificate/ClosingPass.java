package io.fejer.certificate;

import io.fejer.design.Exact;
import io.fejer.engine.Engine;
import io.fejer.engine.Pass;
import io.fejer.model.ObjectiveParts;
import io.fejer.model.Problem;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.constraint.ConstraintRow;
import io.fejer.model.constraint.TangentRows;
import io.fejer.model.loss.CustomLoss;
import io.fejer.model.loss.LossLimit;
import io.fejer.model.loss.MaxAbsolute;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.MultinomialLoss;
import io.fejer.model.loss.RowSum;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.DataStatistics;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gathers the {@link Evidence} at a point, from every row as it was read.
 *
 * @param losses those of the objective, and then those of the limits
 */
record ClosingPass(
    List<MeanLoss> losses,
    List<MultinomialLoss> multinomials,
    List<MaxAbsolute> maxima,
    List<CustomLoss> oracles,
    List<Constraint> constraints,
    double[] x,
    Multipliers multipliers)
    implements Pass<ClosingPass.Partial> {
  /** The part of a term that is a maximum: its value, its largest row, and its listed rows. */
  static final class MaximumAudit implements Serializable {
    private double value;
    private double magnitude;
    private final List<ConstraintRow> listed = new ArrayList<>();
  }

  /** A user's loss at x, at the origin, which shows its scale, and at each listed point. */
  record OracleAudit(RowSum atX, RowSum atOrigin, List<RowSum> atPoints) implements Serializable {}

  record Partial(
      List<LossAudit> losses,
      List<MaximumAudit> maxima,
      List<OracleAudit> oracles,
      List<List<ConstraintRow>> constraints,
      Violations violations)
      implements Serializable {}

  static Evidence run(Problem problem, Engine engine, double[] x, Multipliers multipliers) {
    ObjectiveParts parts = ObjectiveParts.of(problem);
    ClosingPass pass =
        new ClosingPass(
            Stream.concat(
                    Multipliers.lossesOf(problem).stream(),
                    problem.limits().stream().map(LossLimit::term))
                .toList(),
            parts.multinomials(),
            parts.maxima(),
            parts.oracles(),
            problem.constraints(),
            x,
            multipliers);
    return pass.evidence(problem, engine.statistics(), engine.run(pass));
  }

  @Override
  public Partial sweep(int partition, Iterable<Block> blocks) {
    Partial found =
        new Partial(
            losses.stream().map(unused -> new LossAudit(x.length)).toList(),
            maxima.stream().map(unused -> new MaximumAudit()).toList(),
            multipliers.oracles().stream().map(this::oracleAudit).toList(),
            constraints.stream().<List<ConstraintRow>>map(unused -> new ArrayList<>()).toList(),
            new Violations());
    LossSweep.Scratch scratch = LossSweep.Scratch.at(x);
    Violations.Probe probe = new Violations.Probe(constraints.isEmpty() ? new double[0] : x);
    List<Consumer<Block>> ofLosses =
        IntStream.range(0, losses.size())
            .mapToObj(l -> sweepOf(l, scratch, found.losses.get(l)))
            .toList();
    for (Block block : blocks) {
      for (int l = 0; l < losses.size(); l++) {
        if (losses.get(l).table() == block.table()) {
          ofLosses.get(l).accept(block);
        }
      }
      for (int m = 0; m < maxima.size(); m++) {
        if (maxima.get(m).table() == block.table()) {
          takeMaximum(m, block, scratch.near(), found.maxima.get(m));
        }
      }
      for (int o = 0; o < oracles.size(); o++) {
        if (oracles.get(o).table() == block.table()) {
          takeOracle(o, block, found.oracles.get(o));
        }
      }
      for (int c = 0; c < constraints.size(); c++) {
        if (constraints.get(c).table() == block.table()) {
          found.violations.take(constraints.get(c), block, probe);
          copyListed(
              constraints.get(c),
              multipliers.constraints().get(c),
              block,
              found.constraints.get(c));
        }
      }
    }
    return found;
  }

  /** The multinomials come last among the objective's losses. */
  private Consumer<Block> sweepOf(int l, LossSweep.Scratch scratch, LossAudit found) {
    int m = l - (multipliers.losses().size() - multinomials.size());
    if (m >= 0 && m < multinomials.size()) {
      ClassAudit classes = new ClassAudit(multinomials.get(m), slopes(l), x);
      return block -> classes.take(block, found);
    }
    return new LossSweep(losses.get(l), slopes(l), scratch, found)::take;
  }

  @Override
  public long partialBytes() {
    return 3L * Double.BYTES * x.length * losses.size();
  }

  private Multipliers.Slopes slopes(int l) {
    int first = multipliers.losses().size();
    return l < first ? multipliers.losses().get(l) : multipliers.limits().get(l - first).slopes();
  }

  private OracleAudit oracleAudit(List<Multipliers.OfRow> listed) {
    return new OracleAudit(
        new RowSum(0), new RowSum(0), listed.stream().map(unused -> new RowSum(x.length)).toList());
  }

  private void takeMaximum(int m, Block block, double[] near, MaximumAudit found) {
    Constraint rows = maxima.get(m).constraint();
    double[] products = Exact.multiply(block.matrix(), x);
    double[] sizes = new double[block.rows()];
    block.matrix().magnitudes(near, sizes);
    for (int i = 0; i < block.rows(); i++) {
      found.value = Math.max(found.value, rows.largestExcess(block, i, products[i]));
      found.magnitude = Math.max(found.magnitude, sizes[i] + rows.largestExcess(block, i, 0));
    }
    copyListed(rows, multipliers.maxima().get(m), block, found.listed);
  }

  private void takeOracle(int o, Block block, OracleAudit found) {
    CustomLoss term = oracles.get(o);
    term.accumulate(block, x, 0, found.atX);
    for (int p = 0; p < found.atPoints.size(); p++) {
      term.accumulate(block, multipliers.oracles().get(o).get(p).point(), 0, found.atPoints.get(p));
    }
    if (!found.atPoints.isEmpty()) {
      term.accumulate(block, new double[x.length], 0, found.atOrigin);
    }
  }

  private static void copyListed(
      Constraint constraint,
      List<Multipliers.OfRow> listed,
      Block block,
      List<ConstraintRow> copies) {
    for (Multipliers.OfRow row : listed) {
      long i = row.position() - block.position();
      if (i >= 0 && i < block.rows()) {
        copies.add(constraint.copy(block, (int) i, row.point()));
      }
    }
  }

  @Override
  public Partial merge(Partial earlier, Partial later) {
    for (int l = 0; l < losses.size(); l++) {
      earlier.losses.get(l).add(later.losses.get(l));
    }
    for (int m = 0; m < maxima.size(); m++) {
      MaximumAudit all = earlier.maxima.get(m);
      all.value = Math.max(all.value, later.maxima.get(m).value);
      all.magnitude = Math.max(all.magnitude, later.maxima.get(m).magnitude);
      all.listed.addAll(later.maxima.get(m).listed);
    }
    for (int o = 0; o < oracles.size(); o++) {
      OracleAudit all = earlier.oracles.get(o);
      OracleAudit more = later.oracles.get(o);
      oracles.get(o).merge(all.atX, more.atX);
      oracles.get(o).merge(all.atOrigin, more.atOrigin);
      for (int p = 0; p < all.atPoints.size(); p++) {
        oracles.get(o).merge(all.atPoints.get(p), more.atPoints.get(p));
      }
    }
    for (int c = 0; c < constraints.size(); c++) {
      earlier.constraints.get(c).addAll(later.constraints.get(c));
    }
    earlier.violations.add(later.violations);
    return earlier;
  }

  private Evidence evidence(Problem problem, DataStatistics statistics, Partial all) {
    int first = multipliers.losses().size();
    List<Evidence.OfLoss> ofLosses =
        all.losses.stream().limit(first).map(LossAudit::evidence).toList();
    List<Evidence.OfLimit> ofLimits = new ArrayList<>();
    all.violations.take(problem.domain(), x);
    for (LossLimit limit : problem.limits()) {
      Evidence.OfLoss loss = all.losses.get(first + ofLimits.size()).evidence();
      double value = limit.term().scale(statistics) * loss.value().sum();
      all.violations.worst = Math.max(all.violations.worst, limit.violation(x, value));
      ofLimits.add(new Evidence.OfLimit(loss, value));
    }
    List<Evidence.OfMaximum> ofMaxima =
        all.maxima.stream()
            .map(m -> new Evidence.OfMaximum(m.value, m.magnitude, m.listed))
            .toList();
    List<Evidence.OfMaximum> ofOracles =
        IntStream.range(0, oracles.size()).mapToObj(o -> tangents(o, all.oracles.get(o))).toList();
    double rowTerms = 0;
    for (int l = 0; l < first; l++) {
      rowTerms += losses.get(l).scale(statistics) * ofLosses.get(l).value().sum();
    }
    for (int m = 0; m < maxima.size(); m++) {
      rowTerms += maxima.get(m).scale(statistics) * ofMaxima.get(m).value();
    }
    for (int o = 0; o < oracles.size(); o++) {
      rowTerms += oracles.get(o).scale(statistics) * ofOracles.get(o).value();
    }
    return new Evidence(
        Lagrangian.value(problem.terms(), x) + rowTerms,
        all.violations,
        ofLosses,
        ofMaxima,
        ofOracles,
        all.constraints,
        ofLimits);
  }

  private Evidence.OfMaximum tangents(int o, OracleAudit found) {
    List<ConstraintRow> rows = new ArrayList<>();
    for (RowSum sum : found.atPoints) {
      double[] point = multipliers.oracles().get(o).get(rows.size()).point();
      rows.add(TangentRows.at(0, point, sum.value(), sum.subgradient()));
    }
    return new Evidence.OfMaximum(found.atX.value(), Math.abs(found.atOrigin.value()), rows);
  }
}
