package io.fejer.method.newton;

import io.fejer.curvature.Cost;
import io.fejer.curvature.Gram;
import io.fejer.curvature.NormalSolver;
import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Vectors;
import io.fejer.linalg.random.Draws;
import io.fejer.model.term.L1Norm;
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

  /** More variables than this are shuffled as runs of neighbors, which share the cache. */
  private static final int MOST_RUNS = 4096;

  private final Gram gram;

  /** The columns of A, as rows. */
  private final Matrix columns;

  private final double[] diagonal;
  private final double[] gradient;
  private final Penalty[] penalties;
  private final double[] origin;
  private final Cancellation cancellation;
  private final double[] u;

  /** W A (u - origin). */
  private final double[] image;

  private boolean hasCornersChanged;
  private long draws;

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
    this.gradient = gradient;
    this.penalties = penalties;
    this.origin = origin;
    this.cancellation = cancellation;
    columns = gram.design().columns();

    diagonal = gram.diagonal();
    u = origin.clone();
    image = new double[gram.weights().length];
  }

  /**
   * Works until this share of the slope is left. Sweeps and steps on the face take turns, and
   * whichever gains faster gets the more work.
   */
  public double[] minimize(double accuracy) {
    double gain = sweep(Vectors.all(u.length));
    double enough = Math.max(accuracy * accuracy * gain, noise());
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
              && (hasCornersChanged || n % FULL_SWEEP != 1)
              && gain > enough;
          n++) {
        moving =
            n % FULL_SWEEP == 0
                ? Vectors.all(u.length)
                : n % FULL_SWEEP == 1
                    ? Vectors.where(
                        u.length, j -> !penalties[j].isCorner(u[j]) && !(skipsLong && isLong(j)))
                    : moving;
        gain = sweep(moving);
      }
      double before = decrease();
      descendOnFace(enough, products);
      faceRate = 2 * (decrease() - before) / products;
      products = Math.min(MOST_PRODUCTS, faceRate > gain ? 3 * products / 2 : products);

      gain = sweep(Vectors.all(u.length));
    }
    return u;
  }

  private boolean isLarge() {
    return gram.productCost() > Cost.UNNOTICED;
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

  /** What a sweep would seem to gain from the rounding of the variables and of their slopes. */
  private double noise() {
    double noise = 0;
    for (int j = 0; j < u.length; j++) {
      double move = Math.ulp(u[j]) + Math.ulp(gradient[j]) / diagonal[j];
      noise += diagonal[j] > 0 && !penalties[j].isCorner(u[j]) ? diagonal[j] * move * move : 0;
    }
    return noise;
  }

  double decrease() {
    double change = 0;
    for (int j = 0; j < u.length; j++) {
      double move = u[j] - origin[j];
      change +=
          move * (gradient[j] + gram.shifts()[j] * move / 2) + penalties[j].change(origin[j], u[j]);
    }
    double[] weights = gram.weights();
    for (int i = 0; i < image.length; i++) {
      change += weights[i] == 0 ? 0 : image[i] / weights[i] * image[i] / 2;
    }
    return -change;
  }

  /** That of the quadratic at u. */
  private double slope(int j) {
    return gradient[j] + gram.shifts()[j] * (u[j] - origin[j]) + columns.dot(j, image);
  }

  /** The least subgradient of the whole. */
  private double pull(int j) {
    double slope = slope(j);
    return slope + penalties[j].subgradient(u[j], slope);
  }

  private void move(int j, double to) {
    if (to != u[j]) {
      columns.addRow(j, to - u[j], gram.weights(), image);
      hasCornersChanged |= penalties[j].isCorner(to) != penalties[j].isCorner(u[j]);
      u[j] = to;
    }
  }

  /**
   * Minimizes along some variables in a random order, since sorted ones converge slowly. It returns
   * about twice the gain.
   */
  private double sweep(int[] order) {
    cancellation.poll();
    hasCornersChanged = false;
    double gain = 0;
    int run = order.length / MOST_RUNS + 1;
    int[] runs = Vectors.all((order.length + run - 1) / run);
    for (int n = 0; n < runs.length; n++) {
      int drawn = n + (int) (Draws.uniform(0, draws++) * (runs.length - n));
      int from = run * runs[drawn];
      runs[drawn] = runs[n];
      for (int at = from; at < Math.min(order.length, from + run); at++) {
        gain += diagonal[order[at]] > 0 ? minimizeAlong(order[at]) : 0;
      }
    }
    return gain;
  }

  private double minimizeAlong(int j) {
    Penalty own = penalties[j];
    double from = u[j];
    move(
        j,
        Math.max(
            own.lower(),
            Math.min(
                own.upper(),
                L1Norm.shrink(from - slope(j) / diagonal[j], own.l1() / diagonal[j]))));
    return diagonal[j] * (u[j] - from) * (u[j] - from);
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
        downhill[c] = penalties[j].isCorner(u[j]) || !(diagonal[j] > 0) ? 0 : -pull(j);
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
    Penalty[] own = Arrays.stream(face).mapToObj(j -> penalties[j]).toArray(Penalty[]::new);
    Optional<double[]> point =
        new Leap(onFace, own, Vectors.gather(u, face), downhill)
            .along(step, products, cancellation);
    for (int c = 0; c < face.length && point.isPresent(); c++) {
      move(face[c], point.get()[c]);
    }
    return point.isPresent();
  }

  /**
   * Goes to the first minimum along a step on which each variable stops at its kink or bound, and
   * returns those that stopped. The weighted move of the fits after a length t is {@code t moving +
   * fixed}.
   */
  private int[] follow(int[] face, double[] step, double[] downhill) {
    double[] moves = new double[image.length];
    double[] fixed = new double[image.length];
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
      move(j, ends[c] <= taken ? penalties[j].cornerAhead(u[j], step[c]) : u[j] + taken * step[c]);
    }
    return Vectors.where(face.length, c -> ends[c] <= taken);
  }
}
