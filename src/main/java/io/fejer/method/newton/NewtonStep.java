package io.fejer.method.newton;

import io.fejer.curvature.Centering;
import io.fejer.curvature.Gram;
import io.fejer.curvature.SplitGram;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Ranks;
import io.fejer.linalg.Vectors;
import io.fejer.method.DriverTerms;
import io.fejer.model.term.Penalty;
import java.util.Arrays;
import java.util.Optional;

/**
 * The minimizer of Newton's model, and how far the model falls on the way to it. The working set
 * holds the variables that are off their kinks and bounds, and at most as many again of those that
 * are pulled off them hardest (Johnson and Guestrin, "Blitz", 2015).
 */
public record NewtonStep(double[] point, double decrease) {
  /**
   * However small the working set is, this many may join, or one in this many of the columns or the
   * rows.
   */
  private static final int FIRST_COLUMNS = 32;

  /** The Hessian of f. */
  public interface Hessian {
    /** About its diagonal. */
    double[] diagonal();

    /** The rows that it is a sum over, which bound its rank. */
    int rows();

    /** Its Gram matrix in some of the variables, with the ridge. */
    Gram in(int[] columns);

    /** The same in two parts, where that pays. */
    Optional<SplitGram> split(int[] columns);
  }

  /**
   * Takes a step.
   *
   * @param pulled the variables that no kink or bound holds
   * @param accuracy the share of the model's slope that may be left, if no variable is left out
   * @param rough the same if one is
   */
  public static NewtonStep from(
      double[] x,
      double[] gradient,
      int[] pulled,
      Hessian hessian,
      DriverTerms h,
      double accuracy,
      double rough,
      Cancellation cancellation) {
    int[] columns = h.hasCorners() ? workingSet(pulled, x, gradient, hessian, h) : pulled;
    double[] origin = Vectors.gather(x, columns);
    double[] slopes = Vectors.gather(gradient, columns);
    boolean hasCorners = false;
    for (int c = 0; c < columns.length; c++) {
      Penalty own = h.penalty(columns[c]);
      slopes[c] += 2 * own.ridge() * (origin[c] - own.center());
      hasCorners |= own.hasCorner();
    }
    NewtonStep step;
    if (hasCorners) {
      Model model = new Model(slopes, withoutRidges(h, columns), origin, cancellation);
      double wanted = columns.length < pulled.length ? rough : accuracy;
      step =
          hessian
              .split(columns)
              .flatMap(gram -> model.bySplit(gram, hessian.diagonal(), wanted))
              .orElseGet(() -> model.byActiveSets(hessian.in(columns), wanted));
    } else {
      step = smooth(hessian.in(columns), slopes, origin, accuracy, cancellation);
    }
    double[] point = x.clone();
    for (int c = 0; c < columns.length; c++) {
      point[columns[c]] = step.point[c];
    }
    return new NewtonStep(point, step.decrease);
  }

  private static Penalty[] withoutRidges(DriverTerms h, int[] columns) {
    return Arrays.stream(columns)
        .mapToObj(h::penalty)
        .map(own -> own.ridge() == 0 ? own : new Penalty(own.lower(), own.upper(), own.l1(), 0, 0))
        .toArray(Penalty[]::new);
  }

  /** Chooses among the variables that no kink or bound holds. */
  private static int[] workingSet(
      int[] pulled, double[] x, double[] gradient, Hessian hessian, DriverTerms h) {
    int off = 0;
    for (int j : pulled) {
      off += h.penalty(j).isCorner(x[j]) ? 0 : 1;
    }
    int first = Math.max(FIRST_COLUMNS, Math.min(x.length, hessian.rows()) / FIRST_COLUMNS);
    int most = Math.max(first, off) + off;
    if (pulled.length <= most) {
      return pulled;
    }
    double[] pulls = new double[pulled.length];
    for (int n = 0; n < pulls.length; n++) {
      int j = pulled[n];
      double pull = gradient[j] + h.penalty(j).subgradient(x[j], gradient[j]);
      pulls[n] =
          h.penalty(j).isCorner(x[j])
              ? Math.min(
                  Double.MAX_VALUE, pull * pull / (hessian.diagonal()[j] + Double.MIN_NORMAL))
              : Double.POSITIVE_INFINITY;
    }
    return Arrays.stream(Ranks.highest(pulls, pulls.length, most)).map(n -> pulled[n]).toArray();
  }

  private static NewtonStep smooth(
      Gram gram, double[] gradient, double[] origin, double accuracy, Cancellation cancellation) {
    Centering centering = gram.design().centering();
    double[] slopes = centering.gradient(gradient);
    double[] step =
        gram.design()
            .solver(gram.weights(), gram.shifts(), cancellation)
            .solve(Vectors.scaled(-1, slopes), accuracy);
    return new NewtonStep(Vectors.plus(origin, 1, step), -Vectors.dot(slopes, step) / 2)
        .uncentered(centering, origin);
  }

  /** The model in the working columns, where some have kinks or bounds. */
  private record Model(
      double[] gradient, Penalty[] penalties, double[] origin, Cancellation cancellation) {
    Optional<NewtonStep> bySplit(SplitGram gram, double[] diagonal, double accuracy) {
      double[] slopes = gram.centering().gradient(gradient);
      double[][] sample = gram.sampleOfLongs(diagonal, cancellation);
      return new SplitSolver(gram, sample, slopes, penalties, origin, cancellation)
          .minimize(accuracy)
          .map(step -> step.uncentered(gram.centering(), origin));
    }

    NewtonStep byActiveSets(Gram gram, double accuracy) {
      Centering centering = gram.design().centering();
      ActiveSetSolver solver =
          new ActiveSetSolver(gram, centering.gradient(gradient), penalties, origin, cancellation);
      return new NewtonStep(solver.minimize(accuracy), solver.decrease())
          .uncentered(centering, origin);
    }
  }

  private NewtonStep uncentered(Centering centering, double[] origin) {
    centering.restore(origin, point);
    return this;
  }
}
