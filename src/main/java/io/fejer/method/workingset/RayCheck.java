package io.fejer.method.workingset;

import io.fejer.engine.Pass;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.method.conic.Rays;
import io.fejer.model.Problem;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.constraint.LinearConstraint;
import io.fejer.model.constraint.RobustConstraint;
import io.fejer.model.loss.HingeLoss;
import io.fejer.model.loss.KinkedLoss;
import io.fejer.model.loss.MaxAbsolute;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.DataStatistics;
import io.fejer.model.term.L1Norm;
import io.fejer.model.term.LinearTerm;
import io.fejer.model.term.Term;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Checks a direction against every row: which constraints block it, and how fast each term rises
 * along it.
 */
record RayCheck(double[] d, double[] units, List<Family> families, List<MeanLoss> losses, int part)
    implements Pass<RayCheck.Findings> {
  /**
   * The answers.
   *
   * @param steepest for each family, the fastest that any row's excess grows
   * @param rises for each loss, its slope far along the direction, unscaled
   */
  record Findings(List<Shortlist> blockers, double[] steepest, double[] rises)
      implements Serializable {}

  /** Whether the objective falls for ever along the direction, and no constraint ever stops it. */
  boolean proves(Findings found, Problem problem, DataStatistics statistics) {
    double slope = 0;
    double size = 0;
    for (Term term : problem.terms()) {
      // The restricted problem holds the quadratic terms whole, and has shown them to be level.
      if (term instanceof LinearTerm linear) {
        slope += Vectors.dot(linear.coefficients(), d);
        size += Rays.magnitude(Row.dense(linear.coefficients()), d);
      } else if (term instanceof L1Norm) {
        slope += term.value(d);
      }
    }
    for (int f = 0; f < families.size(); f++) {
      MaxAbsolute term = families.get(f).term();
      slope +=
          found.steepest[f] == 0
              ? 0
              : term == null ? Double.POSITIVE_INFINITY : term.weight() * found.steepest[f];
    }
    for (int l = 0; l < losses.size(); l++) {
      slope += losses.get(l).scale(statistics) * found.rises[l];
    }
    return slope < -Rays.DESCENT * size;
  }

  @Override
  public Findings sweep(int partition, Iterable<Block> blocks) {
    Findings found =
        new Findings(
            families.stream().map(unused -> new Shortlist(part)).toList(),
            new double[families.size()],
            new double[losses.size()]);
    double[] products = new double[Block.MAX_ROWS];
    for (Block block : blocks) {
      block.matrix().multiply(d, products);
      for (int f = 0; f < families.size(); f++) {
        // The kept rows of a round family have its shape, and the direction has passed those.
        if (families.get(f).constraint().table() == block.table() && !families.get(f).isRound()) {
          findBlockers(f, block, products, found);
        }
      }
      for (int l = 0; l < losses.size(); l++) {
        if (losses.get(l).table() == block.table()) {
          found.rises[l] += rise(losses.get(l), block, products);
        }
      }
    }
    found.blockers.forEach(Shortlist::trim);
    return found;
  }

  private void findBlockers(int f, Block block, double[] products, Findings found) {
    Family family = families.get(f);
    Constraint constraint = family.constraint();
    double norm = Vectors.norm(d);
    for (int side = 0; side < constraint.sides(); side++) {
      for (int i = 0; i < block.rows(); i++) {
        double spread =
            constraint instanceof RobustConstraint robust ? robust.radius().at(block, i) * norm : 0;
        boolean lower = constraint instanceof LinearConstraint linear && !linear.isUpper(side);
        double growth = (lower ? -products[i] : products[i]) + spread;
        boolean bounded = Double.isFinite(constraint.excess(block, i, side, 0));
        if (growth > 0 && bounded && growth > noise(block, i) + Rays.ROUNDING * spread) {
          found.steepest[f] = Math.max(found.steepest[f], growth);
          double score = growth / family.length(block, i, units);
          if (found.blockers.get(f).wants(score)) {
            found.blockers.get(f).add(score, family.keep(block, i, d));
          }
        }
      }
    }
  }

  private double rise(MeanLoss term, Block block, double[] products) {
    // Far away, the logistic loss has the hinge's slopes.
    KinkedLoss loss = term.loss() instanceof KinkedLoss kinked ? kinked : new HingeLoss();
    double rise = 0;
    for (int i = 0; i < block.rows(); i++) {
      double target = term.target().at(block, i);
      double weight = term.rowWeight().at(block, i);
      double slope = products[i] > 0 ? loss.highSlope(target) : loss.lowSlope(target);
      if (weight > 0 && (Double.isFinite(slope) || Math.abs(products[i]) > noise(block, i))) {
        rise += weight * slope * products[i];
      }
    }
    return rise;
  }

  private double noise(Block block, int i) {
    return Rays.ROUNDING * Rays.magnitude(block.matrix().row(i), d);
  }

  @Override
  public Findings merge(Findings a, Findings b) {
    for (int f = 0; f < families.size(); f++) {

      a.steepest[f] = Math.max(a.steepest[f], b.steepest[f]);
    }
    Vectors.addScaled(a.rises, 1, b.rises);
    return new Findings(
        IntStream.range(0, families.size())
            .mapToObj(f -> a.blockers.get(f).merge(b.blockers.get(f), part))
            .toList(),
        a.steepest,
        a.rises);
  }
}
