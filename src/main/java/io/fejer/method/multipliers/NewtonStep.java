package io.fejer.method.multipliers;

import io.fejer.certificate.Coordinate;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Minimizes g.(u - x) + (u - x)'B(u - x) / 2 plus the l1 terms over the box, roughly. Each round
 * runs conjugate gradients on the variables that no kink or bound holds, and projects the result
 * onto their orthant (Lin and More, "Newton's method for large bound-constrained optimization
 * problems", 1999). Variables that are held at x are left out from the start.
 */
final class NewtonStep {
  private static final int MOST_ROUNDS = 8;
  private static final int MOST_STEPS = 512;
  private static final int MOST_HALVINGS = 30;

  private final int[] columns;
  private final DriverTerms h;
  private final Curvature curvature;
  private final Cancellation cancellation;
  private final double[] origin;
  private double[] u;

  /** The gradient at u of the model's smooth part, with the ridge. */
  private double[] slopes;

  private double decrease;
  private int steps;

  NewtonStep(
      Evaluated at, DriverTerms h, Function<int[], Curvature> model, Cancellation cancellation) {
    this.cancellation = cancellation;
    this.h = h;
    origin = at.x();
    columns =
        IntStream.range(0, origin.length)
            .filter(j -> !h.coordinate(j).holds(origin[j], at.gradient()[j]))
            .toArray();
    curvature = model.apply(columns);
    u = curvature.gather(origin);
    slopes = curvature.gather(at.gradient());

    for (int c = 0; c < columns.length; c++) {
      Coordinate own = h.coordinate(columns[c]);
      slopes[c] += 2 * own.ridge() * (u[c] - own.center());
    }
  }

  /** A column's bounds and kink. Its ridge is part of the model. */
  private Coordinate coordinate(int c) {
    Coordinate own = h.coordinate(columns[c]);
    return new Coordinate(own.lower(), own.upper(), own.l1(), 0, 0);
  }

  /** The model's minimizer, and how far the model falls on the way to it. */
  record Result(double[] point, double decrease) {}

  /** Works until the model's slope is this share of what it was. */
  Result solve(double accuracy) {
    double enough = Double.NaN;
    for (int round = 0; round < MOST_ROUNDS && steps < MOST_STEPS; round++) {
      Face face = new Face();
      double slope = size(face.residual);
      enough = round == 0 ? accuracy * accuracy * slope : enough;
      if (!(slope > enough) || !face.descend(enough)) {
        break;
      }
    }
    double[] point = origin.clone();
    for (int c = 0; c < columns.length; c++) {
      point[columns[c]] = u[c];
    }
    return new Result(point, decrease);
  }

  private double size(double[] residual) {
    double sum = 0;
    for (int c = 0; c < residual.length; c++) {
      sum += residual[c] * residual[c] / curvature.diagonal(c);
    }
    return sum;
  }

  /** A point of the face, its slopes, and the model's change from u. */
  private record Candidate(double[] point, double[] slopes, double change) {}

  /** The variables that are free at u, each within the interval on which the model is quadratic. */
  private final class Face {
    final boolean[] free = new boolean[u.length];
    final double[] residual = new double[u.length];
    final double[] lowers = new double[u.length];
    final double[] uppers = new double[u.length];
    boolean isBounded;

    Face() {
      for (int c = 0; c < u.length; c++) {
        Coordinate own = coordinate(c);
        residual[c] = -(slopes[c] + own.subgradient(u[c], slopes[c]));
        free[c] = !own.holds(u[c], slopes[c]);
        double side = own.l1() == 0 ? 0 : u[c] != 0 ? u[c] : residual[c];
        lowers[c] = side > 0 ? Math.max(0, own.lower()) : own.lower();
        uppers[c] = side < 0 ? Math.min(0, own.upper()) : own.upper();
        isBounded |= Double.isFinite(lowers[c]) || Double.isFinite(uppers[c]);
      }
    }

    /**
     * Moves u, if it can. Projection may spoil a long step, so the iterate is tried after 1, 2, 4,
     * ... steps, and the search ends once that stops gaining.
     */
    boolean descend(double enough) {
      UnaryOperator<double[]> preconditioner = curvature.preconditioner(free);
      double[] move = new double[u.length];
      double[] direction = new double[u.length];
      double[] moveImage = new double[u.length];
      double[] left = residual.clone();
      Candidate best = new Candidate(u, slopes, 0);
      double last = 1;
      for (int step = 1; ; step++) {
        cancellation.poll();
        double[] scaled = preconditioner.apply(left);
        double product = Vectors.dot(left, scaled);
        Vectors.addScaled(scaled, product / last, direction);
        direction = scaled;
        double[] image = curvature.multiply(direction);
        double length = product / Vectors.dot(direction, image);
        if (!(length > 0 && Double.isFinite(length))) {
          break;
        }
        for (int c = 0; c < move.length; c++) {
          move[c] += length * direction[c];
          moveImage[c] += length * image[c];
          left[c] -= free[c] ? length * image[c] : 0;
        }
        last = product;
        boolean done = ++steps >= MOST_STEPS || size(left) <= enough;
        if (done || (isBounded && Integer.bitCount(step) == 1)) {
          Candidate next = along(move, moveImage);
          if (isBounded) {
            Candidate projected = search(move, best.change < 0 ? 1 : MOST_HALVINGS);
            next = next.change < projected.change ? next : projected;
          }
          done |= !(next.change < best.change);
          best = next.change < best.change ? next : best;
        }
        if (done) {
          break;
        }
      }
      best = best.change < 0 ? best : search(steepest(), MOST_HALVINGS);
      if (best.change < 0) {
        u = best.point;
        slopes = best.slopes;
        decrease -= best.change;
      }
      return best.change < 0;
    }

    /**
     * The least point along a move, through the kinks and up to the first bound. Where columns are
     * collinear, as one-hot ones are with the intercept, projection would leave their valley.
     */
    private Candidate along(double[] move, double[] image) {
      double longest = 1;
      for (int c = 0; c < move.length; c++) {
        double bound = move[c] > 0 ? coordinate(c).upper() : coordinate(c).lower();
        longest = move[c] == 0 ? longest : Math.min(longest, (bound - u[c]) / move[c]);
      }
      int[] crossing =
          IntStream.range(0, move.length)
              .filter(
                  c ->
                      coordinate(c).l1() > 0
                          && (u[c] + move[c] < lowers[c] || u[c] + move[c] > uppers[c])
                          && u[c] * move[c] <= 0)
              .boxed()
              .sorted(Comparator.comparingDouble(c -> Math.abs(u[c] / move[c])))
              .mapToInt(c -> c)
              .toArray();
      double growth = Vectors.dot(move, image);
      double slope = -Vectors.dot(move, residual);
      double length = Math.min(longest, -slope / growth);
      for (int c : crossing) {
        double kink = Math.abs(u[c] / move[c]);
        if (kink >= length) {
          break;
        }
        slope += 2 * coordinate(c).l1() * Math.abs(move[c]);
        length = Math.max(kink, Math.min(longest, -slope / growth));
      }
      double[] point = new double[u.length];
      double change = length * (Vectors.dot(move, slopes) + length * growth / 2);
      for (int c = 0; c < point.length; c++) {
        Coordinate own = coordinate(c);
        boolean atKink = own.l1() > 0 && -u[c] / move[c] == length;
        point[c] =
            atKink ? 0 : Math.max(own.lower(), Math.min(own.upper(), u[c] + length * move[c]));
        change += own.change(u[c], point[c]);
      }
      return new Candidate(point, Vectors.plus(slopes, length, image), change);
    }

    /** No projection can turn this direction uphill. */
    private double[] steepest() {
      double[] move = new double[u.length];
      Arrays.setAll(move, c -> residual[c] / curvature.diagonal(c));
      return move;
    }

    /** The projection of a move, halved until the model falls. */
    private Candidate search(double[] move, int tries) {
      for (int tried = 1; ; tried++) {
        double length = Math.scalb(1.0, 1 - tried);
        double[] point = new double[u.length];
        Arrays.setAll(
            point, c -> Math.max(lowers[c], Math.min(uppers[c], u[c] + length * move[c])));
        double[] taken = Vectors.minus(point, u);
        double[] image = curvature.multiply(taken);
        double change = Vectors.dot(taken, image) / 2 - Vectors.dot(taken, residual);
        if (change < 0 || tried == tries) {
          return new Candidate(point, Vectors.plus(slopes, 1, image), change);
        }
      }
    }
  }
}
