package io.fejer.linalg;

import io.fejer.linalg.kernel.DenseKernels;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Operations on dense vectors. Only {@link #addScaled} changes an argument. */
public final class Vectors {
  /** A search among a million indices often finds no more than these, and needs no more memory. */
  private static final int FEW_FOUND = 1 << 15;

  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return DenseKernels.dot(a, 0, b);
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double distance(double[] a, double[] b) {
    return Math.sqrt(DenseKernels.squaredDistance(a, 0, b));
  }

  public static double sum(double[] a) {
    double sum = 0;
    for (double value : a) {
      sum += value;
    }
    return sum;
  }

  public static double largestMagnitude(double[] a) {
    double largest = 0;
    for (double value : a) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** Adds {@code scale * a} to {@code sum}. */
  public static void addScaled(double[] sum, double scale, double[] a) {
    for (int j = 0; j < a.length; j++) {
      sum[j] += scale * a[j];
    }
  }

  /** Returns {@code a + scale * b}. */
  public static double[] plus(double[] a, double scale, double[] b) {
    double[] sum = a.clone();
    addScaled(sum, scale, b);
    return sum;
  }

  public static double[] minus(double[] a, double[] b) {
    return plus(a, -1, b);
  }

  public static double[] scaled(double scale, double[] a) {
    double[] product = new double[a.length];
    addScaled(product, scale, a);
    return product;
  }

  public static double[] filled(int length, double value) {
    double[] vector = new double[length];
    Arrays.fill(vector, value);
    return vector;
  }

  public static boolean isFinite(double[] a) {
    return Double.isFinite(largestMagnitude(a));
  }

  public static double[] magnitudes(double[] a) {
    double[] sizes = new double[a.length];
    for (int j = 0; j < a.length; j++) {
      sizes[j] = Math.abs(a[j]);
    }
    return sizes;
  }

  /** The sum of abs(a_j b_j). */
  public static double magnitude(double[] a, double[] b) {
    return Row.dense(a).magnitude(b);
  }

  /** Whether a sum of squares is far from overflow and underflow, so that its root is a norm. */
  public static boolean isSafeSquare(double squares) {
    return squares > 1e-300 && squares < 1e300;
  }

  /** The entries at some indices. */
  public static double[] gather(double[] a, int[] indices) {
    double[] some = new double[indices.length];
    for (int n = 0; n < some.length; n++) {
      some[n] = a[indices[n]];
    }
    return some;
  }

  /** The indices below a count that pass a test, in order. */
  public static int[] where(int count, IntPredicate test) {
    int[] found = new int[Math.min(count, FEW_FOUND)];
    int next = 0;
    for (int n = 0; n < count; n++) {
      if (test.test(n)) {
        found = next < found.length ? found : Arrays.copyOf(found, count);
        found[next++] = n;
      }
    }
    return next == found.length ? found : Arrays.copyOf(found, next);
  }

  /** 0, 1, ..., count - 1. */
  public static int[] all(int count) {
    int[] all = new int[count];
    for (int n = 0; n < count; n++) {
      all[n] = n;
    }
    return all;
  }

  /** The products of their entries. */
  public static double[] times(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int j = 0; j < a.length; j++) {
      product[j] = a[j] * b[j];
    }
    return product;
  }
}
