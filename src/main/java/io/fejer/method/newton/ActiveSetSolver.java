package io.fejer.method.newton;

import io.fejer.curvature.Cost;
import io.fejer.curvature.Gram;
import io.fejer.curvature.NormalSolver;
import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Vectors;
import io.fejer.model.term.Penalty;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Minimizes g.d + d'Hd / 2 plus l1 terms, within a box. Coordinate descent finds the variables that
 * are off their kinks and bounds. On those the function is a plain quadratic, whose Newton step no
 * collinearity slows. That step is followed along its projection, as by More and Toraldo ("On the
 * solution of large quadratic programming problems with bound constraints", 1991).
 */
public final class ActiveSetSolver {
  /** The next Newton step makes up for what this many rounds leave. */
  private static final int MOST_ROUNDS = 20;

  /** The longest turn, in products. */
  private static final int MOST_PRODUCTS = 800;

  /** One sweep in this many includes the variables that are at a kink or a bound. */
  private static final int FULL_SWEEP = 5;

  /** A turn has this many sweeps at least, unless they change no corner. */
  private static final int FEW_SWEEPS = 10;

  /**
   * A long column has this many times the mean of the entries, and seldom changes its corner. Where
   * such columns have most of the entries, only the full sweeps include them.
   */
  private static final int LONG = 4;

  /** A face with this share of the entries is not copied. The other variables are held instead. */
  private static final double NEARLY_ALL = 0.9;

  private final Gram gram;

  private final CoordinateDescent descent;
  private final Penalty[] penalties;
  private final Cancellation cancellation;

  /** The columns of A, as rows. */
  private final Matrix columns;

  private final double[] diagonal;

  /** The descent's point. */
  private final double[] u;

  /** What conjugate gradients have taken on the faces so far, by which a factor may be due. */
  private double spent;

  /** Takes g at the origin, and penalties without a ridge. */
  public ActiveSetSolver(
      Gram given,
      double[] gradient,
      Penalty[] penalties,
      double[] origin,
      Cancellation cancellation) {
    gram = given.compact().compressed(cancellation);
    this.penalties = penalties;
    this.cancellation = cancellation;
    columns = gram.design().columns();
    diagonal = gram.diagonal();
    descent =
        new CoordinateDescent(
            columns,
            gram.weights(),
            gram.shifts(),
            diagonal,
            gradient,
            penalties,
            origin,
            cancellation);
    u = descent.u;
  }

  /**
   * Works until this share of the slope is left. Sweeps and steps on the face take turns, and
   * whichever gains faster gets the more work.
   */
  public double[] minimize(double accuracy) {
    double gain = descent.sweep(Vectors.all(u.length));
    double enough = Math.max(accuracy * accuracy * gain, descent.noise());
    boolean skipsLong = isLarge() && shareOf(Vectors.where(u.length, this::isLong)) > 0.5;
    // With long columns, more products would only chase directions that are flat until a kink.
    // Any other large face is copied for its turn, which must repay that.
    int products =
        skipsLong ? Cost.PRECONDITIONED_PRODUCTS : (isLarge() ? 2 : 1) * Cost.FEW_PRODUCTS;
    double faceRate = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS && gain > enough; round++) {
      int[] moving = Vectors.all(u.length);
      // A sweep costs about one product.
      for (int n = 1;
          (n < FEW_SWEEPS || (n < MOST_PRODUCTS && gain > faceRate))
              && (descent.hasCornersChanged() || n % FULL_SWEEP != 1)
              && gain > enough;
          n++) {
        moving =
            n % FULL_SWEEP == 0
                ? Vectors.all(u.length)
                : n % FULL_SWEEP == 1
                    ? Vectors.where(
                        u.length, j -> !penalties[j].isCorner(u[j]) && !(skipsLong && isLong(j)))
                    : moving;
        gain = descent.sweep(moving);
      }
      double before = decrease();
      descendOnFace(enough, products);
      faceRate = 2 * (decrease() - before) / products;
      products = Math.min(MOST_PRODUCTS, faceRate > gain ? 3 * products / 2 : products);

      gain = descent.sweep(Vectors.all(u.length));
    }
    return u;
  }

  private boolean isLarge() {
    return gram.design().isLarge();
  }

  private boolean isLong(int j) {
    return columns instanceof SparseMatrix sparse
        && sparse.length(j) > LONG * (double) columns.entries() / u.length;
  }

  /** The share of a large sparse matrix's entries that some columns have; 0 for any other. */
  private double shareOf(int[] some) {
    return isLarge() && columns instanceof SparseMatrix sparse
        ? (double) Arrays.stream(some).map(sparse::length).sum() / columns.entries()
        : 0;
  }

  double decrease() {
    return descent.decrease();
  }

  /**
   * With a factor, further steps on the smaller faces cost little, and are taken until one is
   * whole. Without one, a leap is tried first.
   */
  private void descendOnFace(double enough, int products) {
    int[] free = Vectors.where(u.length, j -> !penalties[j].isCorner(u[j]));
    boolean holds = shareOf(free) > NEARLY_ALL;
    int[] face = holds ? Vectors.all(u.length) : free;
    double[] held = new double[holds ? u.length : 0];
    Arrays.setAll(held, j -> penalties[j].isCorner(u[j]) ? Leap.HOLD * diagonal[j] : 0);
    Gram onFace = holds ? gram.plus(held) : gram.in(face).compact();
    NormalSolver solver = new NormalSolver(onFace, spent, cancellation);
    for (int left = face.length; left > 0; ) {
      double[] downhill = new double[face.length];
      double size = 0;
      for (int c = 0; c < face.length; c++) {
        int j = face[c];
        downhill[c] = penalties[j].isCorner(u[j]) || !(diagonal[j] > 0) ? 0 : -descent.pull(j);
        size += downhill[c] == 0 ? 0 : downhill[c] * downhill[c] / diagonal[j];
      }
      double[] step = solver.solve(downhill, Math.min(0.1, Math.sqrt(enough / size) / 2), products);
      Arrays.setAll(step, c -> penalties[face[c]].isCorner(u[face[c]]) ? 0 : step[c]);
      spent = solver.spent();
      if (!solver.hasFactor() && leap(face, onFace, step, downhill, products)) {
        return;
      }
      int[] stopped = follow(face, step, downhill);
      left -= stopped.length;
      // Holding many variables would cost more than a new factor.
      if (stopped.length == 0
          || !solver.hasFactor()
          || stopped.length > Math.max(Cost.FEW_PRODUCTS, Math.sqrt(face.length))) {
        return;
      }
      for (int c : stopped) {
        solver.fix(c);
      }
    }
  }

  /** Tells whether a {@link Leap} gained. */
  private boolean leap(int[] face, Gram onFace, double[] step, double[] downhill, int products) {
    Penalty[] own = Penalty.gather(penalties, face);
    Optional<double[]> point =
        new Leap(onFace, own, Vectors.gather(u, face), downhill)
            .along(step, products, cancellation);
    for (int c = 0; c < face.length && point.isPresent(); c++) {
      descent.move(face[c], point.get()[c]);
    }
    return point.isPresent();
  }

  /**
   * Goes to the first minimum along a step on which each variable stops at its kink or bound, and
   * returns those that stopped. The weighted move of the fits after a length t is {@code t moving +
   * fixed}.
   */
  private int[] follow(int[] face, double[] step, double[] downhill) {
    double[] moves = new double[gram.weights().length];
    double[] fixed = new double[gram.weights().length];
    double[] ends = new double[face.length];
    double curvature = 0;
    for (int c = 0; c < face.length; c++) {
      int j = face[c];
      columns.addRow(j, step[c], moves);
      curvature += gram.shifts()[j] * step[c] * step[c];
      ends[c] =
          step[c] == 0
              ? Double.POSITIVE_INFINITY
              : (penalties[j].cornerAhead(u[j], step[c]) - u[j]) / step[c];
    }
    double[] moving = Vectors.times(gram.weights(), moves);
    curvature += Vectors.dot(moves, moving);
    double slope = -Vectors.dot(downhill, step);
    double length = 0;
    List<Integer> stops = new ArrayList<>();
    for (int c : Vectors.where(face.length, c -> ends[c] < 1)) {
      stops.add(c);
    }
    stops.sort(Comparator.comparingDouble(c -> ends[c]));
    for (int c : stops) {
      if (!(slope + (ends[c] - length) * curvature < 0)) {
        break;
      }
      int j = face[c];
      double rate = columns.dot(j, moving) + gram.shifts()[j] * step[c];
      slope +=
          (ends[c] - length) * curvature
              - step[c] * (ends[c] * rate + columns.dot(j, fixed) - downhill[c]);
      curvature += step[c] * (step[c] * diagonal[j] - 2 * rate);
      length = ends[c];
      columns.addRow(j, -step[c], gram.weights(), moving);
      columns.addRow(j, length * step[c], gram.weights(), fixed);
    }
    double taken = slope < 0 ? Math.min(1, length - slope / Math.max(0, curvature)) : length;
    for (int c = 0; c < face.length; c++) {
      int j = face[c];
      descent.move(
          j, ends[c] <= taken ? penalties[j].cornerAhead(u[j], step[c]) : u[j] + taken * step[c]);
    }
    return Vectors.where(face.length, c -> ends[c] <= taken);
  }
}
