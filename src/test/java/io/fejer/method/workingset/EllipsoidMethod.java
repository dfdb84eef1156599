package io.fejer.method.workingset;

import io.fejer.linalg.Vectors;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The ellipsoid method of Shor, Yudin and Nemirovski, with differences for gradients. It shares no
 * code and no idea with the solver, and in a few variables it reaches nine digits of any optimum.
 */
final class EllipsoidMethod {
  static final double RADIUS = 100;

  private EllipsoidMethod() {}

  static double[] minimize(SmallProblem problem) {
    // The simplex's last variable follows from the others. A spare one keeps the dimension above 1.
    boolean simplex = problem.shape == SmallProblem.Shape.SIMPLEX;
    UnaryOperator<double[]> point =
        u -> {
          double[] x = u.clone();
          x[x.length - 1] =
              simplex ? problem.radius - Arrays.stream(u, 0, u.length - 1).sum() : u[u.length - 1];
          return x;
        };
    ToDoubleFunction<double[]> excess =
        u -> Math.max(problem.excess(point.apply(u)), Vectors.norm(u) - RADIUS);
    ToDoubleFunction<double[]> objective = u -> problem.objective(point.apply(u));
    int n = problem.n;
    double[] u = new double[n];
    double[][] axes = new double[n][n];
    IntStream.range(0, n).forEach(j -> axes[j][j] = RADIUS);
    double[] best = u;
    double least = Double.POSITIVE_INFINITY;
    for (int step = 0; step < 60 * n * (n + 1); step++) {
      boolean feasible = excess.applyAsDouble(u) <= 0;
      double value = feasible ? objective.applyAsDouble(u) : Double.POSITIVE_INFINITY;
      best = value < least ? u : best;
      least = Math.min(least, value);
      double[] slopes = slopes(feasible ? objective : excess, u, axes);
      if (!(Vectors.norm(slopes) > 0)) {
        break;
      }
      u = cut(u, axes, Vectors.scaled(1 / Vectors.norm(slopes), slopes));
    }
    return point.apply(best);
  }

  /** The slope along each axis, over a part of it that is short enough to miss the kinks. */
  private static double[] slopes(ToDoubleFunction<double[]> f, double[] u, double[][] axes) {
    return Arrays.stream(axes)
        .mapToDouble(
            axis ->
                f.applyAsDouble(Vectors.plus(u, 1e-4, axis))
                    - f.applyAsDouble(Vectors.plus(u, -1e-4, axis)))
        .toArray();
  }

  /** Shrinks the axes to the least ellipsoid around the better half, and returns its center. */
  private static double[] cut(double[] u, double[][] axes, double[] direction) {
    int n = u.length;
    double[] along = new double[n];
    IntStream.range(0, n).forEach(k -> Vectors.addScaled(along, direction[k], axes[k]));
    double stretch = n / Math.sqrt(n * n - 1.0);
    Arrays.setAll(
        axes,
        k ->
            Vectors.plus(
                Vectors.scaled(stretch, axes[k]), (n / (n + 1.0) - stretch) * direction[k], along));
    return Vectors.plus(u, -1.0 / (n + 1), along);
  }
}
