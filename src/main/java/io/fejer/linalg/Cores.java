package io.fejer.linalg;

import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/** Shares work among the cores of this JVM. No result may depend on their number. */
public final class Cores {
  /** Work is cut by its size and not by the cores, so that it has the same bits anywhere. */
  private static final int MOST_PARTS = 4;

  /** The visits to entries that repay waking another core. */
  private static final double PART_ENTRIES = 3e5;

  private Cores() {}

  /** The parts for work that visits so many entries, where each part has an overhead of visits. */
  public static int parts(double entries, double overhead) {
    return (int) Math.max(1, Math.min(MOST_PARTS, entries / (PART_ENTRIES + overhead)));
  }

  public static int count() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Lets each part add to a vector of its own, and adds those to a sum in their order. */
  public static void sum(int parts, double[] sum, ObjIntConsumer<double[]> part) {
    double[][] sums = new double[parts][];
    run(
        parts,
        own -> {
          sums[own] = own == 0 ? sum : new double[sum.length];
          part.accept(sums[own], own);
        });
    for (int own = 1; own < parts; own++) {
      Vectors.addScaled(sum, 1, sums[own]);
    }
  }

  /** Takes each index below a count, with a run of neighbors in each part. */
  public static void each(int parts, int count, IntConsumer work) {
    run(
        parts,
        part -> {
          int end = (int) ((long) count * (part + 1) / parts);
          for (int n = (int) ((long) count * part / parts); n < end; n++) {
            work.accept(n);
          }
        });
  }

  /** Runs the parts 0, 1, ..., and waits for them all. */
  public static void run(int parts, IntConsumer part) {
    if (parts == 1) {
      part.accept(0);
    } else {
      IntStream.range(0, parts).parallel().forEach(part);
    }
  }
}
