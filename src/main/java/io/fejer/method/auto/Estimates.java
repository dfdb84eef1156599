package io.fejer.method.auto;

import io.fejer.curvature.Cost;
import io.fejer.curvature.Factorizations;
import io.fejer.engine.Engine;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Vectors;
import io.fejer.method.DriverTerms;
import io.fejer.method.HeldRows;
import io.fejer.method.workingset.WorkingSetSettings;
import io.fejer.model.ObjectiveParts;
import io.fejer.model.Problem;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.PiecewiseQuadratic;
import io.fejer.model.rows.Block;
import java.util.Arrays;
import java.util.List;

/**
 * What each method would cost for a fit, in the units of {@link Cost}. The counts of steps are
 * typical ones on public tables.
 */
final class Estimates {
  /** Newton steps for squares, for other smooth losses, with constraint rows, and with kinks. */
  private static final int SQUARE_STEPS = 4;

  private static final int SMOOTH_STEPS = 10;

  private static final int CONSTRAINED_STEPS = 300;
  private static final int KINKED_STEPS = 2000;

  /** The conjugate gradients of a Newton step. */
  private static final int PRODUCTS = 30;

  /** A sampled Hessian takes this many times the steps of an exact one. */
  private static final int SAMPLED = 3;

  private static final int INTERIOR_STEPS = 25;

  /** Where every variable has a penalty, about half of them are left in a factor. */
  private static final double REDUCED = 1.0 / 8;

  /** The products that dual ascent takes at best. */
  private static final int DUAL_PRODUCTS = 400;

  /** Its gap must fall by about exp(14), which is a million. */
  private static final int E_FOLDS = 14;

  /**
   * The master problems of {@code working-set}, and how many plain interior-point steps each is
   * worth.
   */
  private static final int MASTERS = 5;

  private static final int MASTER_STEPS = 100;

  /** Collecting a value on the driver, with its copies there. */
  private static final double COLLECTING = 10 * Cost.ENTRY;

  private final Problem problem;
  private final Engine engine;
  private final List<MeanLoss> losses;
  private final double columns;
  private double rows;
  private double entries;
  private double squares;

  /** The share of the rows that a master problem has. */
  private double kept;

  Estimates(Problem problem, Engine engine) {
    this.problem = problem;
    this.engine = engine;
    losses = ObjectiveParts.of(problem).losses();
    columns = problem.dimension();
    for (int table : HeldRows.tablesOf(problem)) {
      double count = (double) engine.statistics().table(table).rows();
      double width = engine.statistics().width(table, problem.dimension());
      rows += count;
      entries += count * width;
      squares += count * Cost.square(width, columns);
      kept +=
          WorkingSetSettings.masterRows(
              count, engine.statistics().span(table, problem.dimension()));
    }
    kept /= rows;
  }

  private double product() {
    return Cost.product(rows, columns, entries);
  }

  private double pass() {
    return Cost.pass(rows, columns, entries);
  }

  /** A dense factor for a share of the rows. */
  double denseFactor(double share) {
    return Cost.dense(share * squares, columns).operations();
  }

  /**
   * Whether Newton's method needs no multipliers, and so takes fewer of the same steps than an
   * interior-point method.
   */
  boolean isSmooth() {
    return newtonSteps() <= SMOOTH_STEPS;
  }

  private double newtonSteps() {
    if (!losses.stream().allMatch(term -> term.loss().shape().isCurvedEverywhere())) {
      return KINKED_STEPS;
    }
    return !problem.constraints().isEmpty()
        ? CONSTRAINED_STEPS
        : losses.stream().allMatch(term -> term.loss().shape() == Loss.Shape.SQUARE)
            ? SQUARE_STEPS
            : SMOOTH_STEPS;
  }

  /** Newton's method on collected rows. */
  double newton() {
    return COLLECTING * entries
        + newtonSteps() * (2 * pass() + Math.min(denseFactor(1), PRODUCTS * product()));
  }

  /** The same by passes, with a sample of this many values. */
  double multipliers(double values) {
    return SAMPLED
        * newtonSteps()
        * (2 * pass()
            + Math.min(1, values / entries) * (COLLECTING * entries + PRODUCTS * product()));
  }

  /** With the cost of one factor. */
  double workingSet(double factor) {
    return MASTERS * (pass() + MASTER_STEPS * (kept * pass() + factor));
  }

  double masterFactor() {
    return denseFactor(kept);
  }

  /** What it takes to learn the cost of a master problem's sparse factor. */
  double masterOrdering() {
    return pass() + kept * entries * Cost.ORDERING;
  }

  /** With the cost of one factor. */
  double interiorPoint(double factor) {
    return COLLECTING * entries + INTERIOR_STEPS * (2 * pass() + factor);
  }

  /**
   * The factor of all the rows. It collects them unless a dense factor is cheap, and orders them if
   * that is quick, or would be a small part of another method's work.
   */
  double wholeFactor(double otherwise, Cancellation cancellation) {
    if (denseFactor(1) <= squares + 2 * pass()) {
      return denseFactor(1);
    }
    DriverTerms h = new DriverTerms(problem);
    Factorizations ways = HeldRows.of(problem, engine).design(h.intercept()).factorizations();
    double factor =
        ways.isQuickToOrder() || INTERIOR_STEPS * ways.orderingCost() <= otherwise
            ? ways.best(cancellation).price()
            : Cost.dense(squares, Math.min(rows, columns)).operations();
    return Vectors.where(problem.dimension(), j -> h.penalty(j).isFree()).length <= losses.size()
        ? REDUCED * factor
        : factor;
  }

  /**
   * Dual ascent slows with its condition number (Shalev-Shwartz and Zhang, 2013). That is how far a
   * row's fit moves when its multiplier crosses its interval, beside the spread of the kinks.
   */
  double dualAscent() {
    HeldRows held = HeldRows.of(problem, engine);
    double[] units = new DriverTerms(problem).curvatures();
    Arrays.setAll(units, j -> units[j] > 0 ? 1 / Math.sqrt(units[j]) : 0);
    double condition = 0;
    for (MeanLoss term : losses) {
      Block block = held.block(term.table());
      double spread = 0;
      double moves = 0;
      for (int i = 0, stride = 1 + block.rows() / Block.MAX_ROWS; i < block.rows(); i += stride) {
        PiecewiseQuadratic own = term.loss().near(0, term.target().at(block, i));
        spread +=
            Math.abs(
                own.kink()
                    - term.loss().near(0, term.target().at(block, block.rows() - 1 - i)).kink());
        moves +=
            term.scale(engine.statistics())
                * term.rowWeight().at(block, i)
                * (own.high() - own.low())
                * Math.pow(block.matrix().productNorm(i, units), 2);
      }
      condition = Math.max(condition, moves / spread);
    }
    return COLLECTING * entries + (DUAL_PRODUCTS + E_FOLDS * condition) * product();
  }
}
