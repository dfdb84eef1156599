package io.fejer.experiment.image;

import io.fejer.method.Objective;
import io.fejer.method.Schedule;
import io.fejer.method.fdsm.Delays;
import io.fejer.method.fdsm.Fdsm;
import io.fejer.method.fdsm.Recursion;
import java.util.Arrays;
import java.util.function.LongConsumer;

/**
 * Minimizes |Wx|_1 over the pictures that agree with the known pixels, by fdsm from x = 0 with the
 * delays n mod (delay + 1): section 6 of the fixed-point paper. T puts the known pixels back.
 *
 * @param exponent the paper's a
 * @param scale the paper's a0
 */
public record Inpainting(
    Transform transform, int delay, double exponent, double scale, long iterations) {
  /** The arrays of a plane's size that a step holds. */
  public static final int ARRAYS = 14;

  /** 500 iterations, with the paper's best step (Table 1) at this delay or the next above. */
  public static Inpainting paper(Transform transform, int delay) {
    double[][] best =
        switch (transform) {
          case ROWS -> new double[][] {{0.7, 0.5}};
          case COLUMNS -> new double[][] {{0.5, 0.3}};
          case HAAR -> new double[][] {{0.7, 0.2}, {0.5, 0.7}};
          case TV -> new double[][] {{0.5, 0.1}, {0.4, 0.5}, {0.9, 0.8}};
          case HAAR_TV -> new double[][] {{0.9, 0.1}, {0.2, 0.5}, {0.9, 0.8}};
        };
    int column = delay < 2 ? delay : delay < 4 ? 2 : 3;
    double[] step = column < best.length ? best[column] : new double[] {0.9, 0.9};
    return new Inpainting(transform, delay, step[0], step[1], 500);
  }

  /** The picture with its missing pixels black. */
  public static Picture damaged(Picture picture, boolean[] missing) {
    return picture.with(
        picture.eachPlane(
            1,
            c -> {
              double[] plane = picture.planes().get(c).clone();
              Arrays.setAll(plane, i -> missing[i] ? 0 : plane[i]);
              return plane;
            }));
  }

  /**
   * Restores a picture whose missing pixels are black, telling the listener of each iteration's
   * number, from any thread.
   */
  public Picture restore(Picture damaged, boolean[] missing, LongConsumer listener) {
    double[] free = new double[missing.length];
    Arrays.setAll(free, i -> missing[i] ? 1 : 0);
    return damaged.with(
        damaged.eachPlane(
            ARRAYS, c -> restore(damaged.planes().get(c), damaged.width(), free, listener)));
  }

  private double[] restore(double[] known, int width, double[] free, LongConsumer listener) {
    Objective norm =
        (x, epsilon) -> new Objective.Sample(x, Double.NaN, transform.subgradient(x, width), 0);
    Recursion recursion = new Recursion(new double[known.length], step(), Delays.cyclic(delay));
    Fdsm method = new Fdsm(norm, x -> withKnown(x, free, known), recursion);
    Fdsm.State state = method.start();
    for (long n = 1; n <= iterations; n++) {
      state = method.step(state, n);
      listener.accept(n);
    }
    return method.standing(state).point();
  }

  private Schedule step() {
    double base = 8 / (3 + 2 * (delay + 1.0) * (delay + 1.0));
    return new Schedule(scale * Math.pow(base, 1 / exponent), 1);
  }

  /** Tx = x - B'(Bx - b), where the diagonal B is 1 - free. */
  private static double[] withKnown(double[] x, double[] free, double[] known) {
    double[] image = new double[x.length];
    for (int i = 0; i < image.length; i++) {
      image[i] = free[i] * x[i] + known[i];
    }
    return image;
  }
}
