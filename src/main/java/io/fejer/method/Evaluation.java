package io.fejer.method;

import io.fejer.engine.Engine;
import io.fejer.engine.Pass;
import io.fejer.linalg.Vectors;
import io.fejer.model.Problem;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.constraint.ViolationScan;
import io.fejer.model.loss.RowSum;
import io.fejer.model.loss.RowTerm;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.DataStatistics;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Sums the row terms and finds the worst violation, at one point.
 *
 * @param subgradientLength the number of variables, or 0 where no subgradient is wanted
 */
public record Evaluation(
    List<RowTerm> terms,
    List<Constraint> constraints,
    double[] x,
    int subgradientLength,
    double epsilon)
    implements Pass<Evaluation.Partial> {
  /** The sum of each row term, and the worst violation. */
  public record Partial(RowSum[] sums, double violation) implements Serializable {}

  /** The exact objective and worst violation of a point. Either may be NaN or infinite. */
  public record Audit(double objective, double violation) {}

  /** The sum of the row terms, with an epsilon-subgradient of it. */
  public record Slope(double value, double[] subgradient) {}

  /** Judges a point in one pass over every row. */
  public static Audit audit(Problem problem, Engine engine, double[] x) {
    Partial all = engine.run(new Evaluation(problem.rowTerms(), problem.constraints(), x, 0, 0));
    return new Audit(
        problem.termValue(x) + total(problem, engine.statistics(), all, 0).value,
        Math.max(all.violation, problem.domain().violation(x)));
  }

  /** Evaluates the row terms in one pass, or in none if there are none. */
  public static Slope slope(Problem problem, Engine engine, double[] x, double epsilon) {
    if (problem.rowTerms().isEmpty()) {
      return new Slope(0, new double[x.length]);
    }
    Partial all = engine.run(new Evaluation(problem.rowTerms(), List.of(), x, x.length, epsilon));
    return total(problem, engine.statistics(), all, x.length);
  }

  static Slope total(Problem problem, DataStatistics statistics, Partial all, int length) {
    double value = 0;
    double[] subgradient = new double[length];
    for (int t = 0; t < all.sums.length; t++) {
      double scale = problem.rowTerms().get(t).scale(statistics);
      value += scale * all.sums[t].value();
      Vectors.addScaled(subgradient, scale, all.sums[t].subgradient());
    }
    return new Slope(value, subgradient);
  }

  @Override
  public Partial sweep(int partition, Iterable<Block> blocks) {
    RowSum[] sums = new RowSum[terms.size()];
    Arrays.setAll(sums, t -> new RowSum(subgradientLength));
    ViolationScan scan = ViolationScan.measuringAll();
    double worst = 0;
    for (Block block : blocks) {
      for (int t = 0; t < sums.length; t++) {
        if (terms.get(t).table() == block.table()) {
          terms.get(t).accumulate(block, x, epsilon, sums[t]);
        }
      }
      for (Constraint constraint : constraints) {
        if (constraint.table() == block.table()) {
          for (int n = 0, count = scan.find(constraint, block, x, 0); n < count; n++) {
            worst = constraint.worse(worst, block, scan.row(n), scan.side(n), x, scan.excess(n));
          }
        }
      }
    }
    return new Partial(sums, worst);
  }

  @Override
  public Partial merge(Partial earlier, Partial later) {
    RowSum[] sums = new RowSum[terms.size()];
    Arrays.setAll(sums, t -> terms.get(t).merge(earlier.sums[t], later.sums[t]));
    return new Partial(sums, Math.max(earlier.violation, later.violation));
  }
}
