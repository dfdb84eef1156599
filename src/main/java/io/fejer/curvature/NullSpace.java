package io.fejer.curvature;

import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Vectors;
import io.fejer.linalg.random.Draws;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds directions that no row feels. */
public final class NullSpace {
  /** A column takes part in a direction if its term is at least this share of a typical one's. */
  private static final double INVOLVED = 1e-6;

  /** The share of what the rows feel that a solve leaves. */
  private static final double ACCURACY = 1e-5;

  private static final int MOST_ROUNDS = 8;

  /** Each costs a few solves, and among many rows a few more change no statistic. */
  private static final int MOST_COUNTED = 200;

  /** A random direction is new if this much of it, in units, lies outside those before it. */
  private static final double NEW = 1e-4;

  private NullSpace() {}

  /**
   * The columns, less the independent directions that no row feels. Only the first {@link
   * #MOST_COUNTED} of those are found.
   */
  public static int rank(Gram given, Cancellation cancellation) {
    double[] all = given.diagonal();
    Gram gram = given.in(Vectors.where(all.length, j -> all[j] > 0));
    double[] diagonal = gram.diagonal();
    double[] roots = Arrays.stream(diagonal).map(Math::sqrt).toArray();
    List<double[]> basis = new ArrayList<>();
    while (basis.size() < Math.min(MOST_COUNTED, roots.length)) {
      double[] direction =
          Vectors.times(
              roots, partOf(random(diagonal, Draws.bits(1, basis.size())), gram, cancellation));
      basis.forEach(
          earlier -> Vectors.addScaled(direction, -Vectors.dot(earlier, direction), earlier));
      if (!(Vectors.norm(direction) > NEW)) {
        break;
      }
      basis.add(Vectors.scaled(1 / Vectors.norm(direction), direction));
    }
    return roots.length - basis.size();
  }

  /** A direction in which each column's term has about the size 1. */
  public static double[] random(double[] diagonal, long key) {
    double[] direction = new double[diagonal.length];
    for (int j = 0; j < direction.length; j++) {
      direction[j] = (1 + Draws.uniform(key, j)) / Math.sqrt(diagonal[j] > 0 ? diagonal[j] : 1);
    }
    return direction;
  }

  /**
   * The part of a direction, in uncentered variables, that the rows do not feel, by inverse
   * iteration. It is zero if the rounds do not settle, as along a weak direction that is real.
   */
  public static double[] partOf(double[] given, Gram gram, Cancellation cancellation) {
    NormalSolver solver = gram.design().solver(gram.weights(), gram.shifts(), cancellation);
    double[] diagonal = gram.diagonal();
    Centering centering = gram.design().centering();
    double[] direction = given.clone();
    // Undoing the step from twice the direction back to it centers the direction.
    centering.restore(Vectors.scaled(2, given), direction);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] felt = solver.solve(gram.multiply(direction), ACCURACY);
      Vectors.addScaled(direction, -1, felt);
      if (squaredSize(direction, diagonal) < INVOLVED * INVOLVED) {
        break;
      }
      if (round > 0 && squaredSize(felt, diagonal) < INVOLVED * INVOLVED) {
        centering.restore(new double[given.length], direction);
        return direction;
      }
    }
    return new double[given.length];
  }

  /** A column without entries counts as it does in {@link #random}. */
  private static double squaredSize(double[] direction, double[] diagonal) {
    double sum = 0;
    for (int j = 0; j < direction.length; j++) {
      sum += direction[j] * direction[j] * (diagonal[j] > 0 ? diagonal[j] : 1);
    }
    return sum;
  }

  /** The variables that take part in a direction which came from {@link #random}. */
  public static int[] involved(double[] direction, double[] diagonal) {
    return Vectors.where(
        direction.length,
        j -> Math.abs(direction[j]) * Math.sqrt(diagonal[j] > 0 ? diagonal[j] : 1) > INVOLVED);
  }
}
