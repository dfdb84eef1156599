package io.fejer.method.newton;

import io.fejer.curvature.SplitGram;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Rounding;
import io.fejer.linalg.Vectors;
import io.fejer.model.term.Penalty;
import java.util.Arrays;
import java.util.Optional;

/**
 * Minimizes g.d + d'Hd / 2 plus penalties where a few long columns hold most of the entries, as
 * common words and levels do. The short columns seldom share a row, so a few cheap sweeps minimize
 * over them. What is left is a convex function of the long columns' variables, whose Hessian is the
 * Schur complement H_LL - H_LS inverse(H_SS) H_SL. A quasi-Newton method minimizes that, starting
 * from a sample of H_LL. Each of its steps reads the long columns twice.
 */
final class SplitSolver {
  /**
   * The least share of the slope that a solve aims at. A new Newton step costs only a few of its
   * steps, and may end the run.
   */
  private static final double FINEST = 1e-4;

  /** A step leaves about half of the slope, so these are about three times what that takes. */
  private static final int MOST_STEPS = 40;

  /**
   * After so many steps, a point is still of use if no more than this share of the slope is left.
   */
  private static final double ROUGHEST = 0.01;

  /** The sweeps after a step end when one gains this share of what the first did. */
  private static final double SETTLED = 0.01;

  private static final int MOST_SWEEPS = 10;

  private final SplitGram gram;
  private final CoordinateDescent shorts;
  private final DenseQuadratic model;

  /** These are of the long columns alone. */
  private final double[] gradient;

  private final Penalty[] penalties;
  private final double[] origin;

  /** Takes about H_LL, g at the origin, and penalties without a ridge. */
  SplitSolver(
      SplitGram gram,
      double[][] sample,
      double[] gradient,
      Penalty[] penalties,
      double[] origin,
      Cancellation cancellation) {
    this.gram = gram;
    this.gradient = Vectors.gather(gradient, gram.longs());
    this.penalties = Penalty.gather(penalties, gram.longs());
    this.origin = Vectors.gather(origin, gram.longs());
    SparseMatrix columns = gram.shortColumns();
    double[] diagonal = gram.shortShifts();
    Arrays.setAll(diagonal, j -> diagonal[j] + columns.weightedSquares(j, gram.weights()));
    shorts =
        new CoordinateDescent(
            columns,
            gram.weights(),
            gram.shortShifts(),
            diagonal,
            Vectors.gather(gradient, gram.shorts()),
            Penalty.gather(penalties, gram.shorts()),
            Vectors.gather(origin, gram.shorts()),
            cancellation);
    model = new DenseQuadratic(sample, this.penalties);
  }

  /**
   * Works until about this share of the slope is left. It gives nothing if the steps do not settle,
   * as when the short columns are collinear.
   */
  Optional<NewtonStep> minimize(double accuracy) {
    double[] u = origin;
    sweep();
    double[] slopes = slopes(u);
    double decrease = decrease(u);
    for (int n = 1; n <= MOST_STEPS; n++) {
      double[] next = model.minimize(u, slopes);
      double[] step = Vectors.minus(next, u);
      gram.addImageOfLongs(step, shorts.image);
      u = next;
      sweep();
      double gain = decrease(u) - decrease;
      decrease += gain;
      // The gains fall as the square of the slope.
      double share = Math.max(accuracy, n < MOST_STEPS ? FINEST : ROUGHEST);
      if (Math.abs(gain) <= Math.max(2 * share * share * decrease, noise(u))) {
        return Optional.of(new NewtonStep(gram.join(u, shorts.u), decrease));
      }
      double[] before = slopes;
      slopes = slopes(u);
      model.update(step, Vectors.minus(slopes, before));
    }
    return Optional.empty();
  }

  private void sweep() {
    double gain = shorts.sweepInOrder();
    double enough = SETTLED * gain;
    for (int n = 1; n < MOST_SWEEPS && gain > enough; n++) {
      gain = shorts.sweepInOrder();
    }
  }

  /** Those of the quadratic along the long columns. */
  private double[] slopes(double[] u) {
    double[] slopes = Vectors.plus(gradient, 1, gram.productsOfLongs(shorts.image));
    return Vectors.plus(slopes, 1, Vectors.times(gram.longShifts(), Vectors.minus(u, origin)));
  }

  private double decrease(double[] u) {
    return shorts.decrease()
        - CoordinateDescent.separableChange(origin, u, gradient, gram.longShifts(), penalties);
  }

  private double noise(double[] u) {
    double noise = shorts.noise();
    for (int j = 0; j < origin.length; j++) {
      noise += CoordinateDescent.noise(u[j], gradient[j], model.curvature(j));
    }
    // The decrease is a sum of each move times two slopes that all but cancel.
    double terms =
        Vectors.magnitude(Vectors.minus(u, origin), gradient) + shorts.movesTimesSlopes();
    return noise + Rounding.FEW * terms;
  }
}
