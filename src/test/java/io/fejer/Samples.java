package io.fejer;

import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Seeded random vectors and matrices. */
public final class Samples {
  private Samples() {}

  public static double[] normal(Random random, int length) {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }

  public static double[][] normal(Random random, int rows, int columns) {
    return Stream.generate(() -> normal(random, columns)).limit(rows).toArray(double[][]::new);
  }

  public static double[] uniform(Random random, int length, double low, double high) {
    return random.doubles(length, low, high).toArray();
  }

  public static double[][] uniform(Random random, int rows, int columns, double low, double high) {
    return Stream.generate(() -> uniform(random, columns, low, high))
        .limit(rows)
        .toArray(double[][]::new);
  }

  /** F'F, for a random F with the given number of rows. */
  public static double[][] gram(Random random, int rank, int size) {
    double[][] gram = new double[size][size];
    for (double[] row : normal(random, rank, size)) {
      for (int i = 0; i < size; i++) {
        Vectors.addScaled(gram[i], row[i], row);
      }
    }
    return gram;
  }

  /**
   * Rows of two categories, a number, a third category, a number that is often 0 and an intercept.
   * A level's frequency falls as 1 / rank, and the first has no entry.
   */
  public static SparseMatrix table(Random random, int rows, int levels) {
    List<Row> all = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      int[] drawn = random.doubles(3).mapToInt(u -> (int) Math.pow(levels + 1, u) - 1).toArray();
      int[] indices = {
        drawn[0],
        levels + drawn[1],
        2 * levels,
        2 * levels + 1 + drawn[2],
        3 * levels + 1,
        3 * levels + 2
      };
      double[] values = {
        Math.min(1, drawn[0]),
        Math.min(1, drawn[1]),
        3 + random.nextGaussian(),
        Math.min(1, drawn[2]),
        random.nextInt(3),
        1
      };
      all.add(Row.sparse(new Row(indices, values)));
    }
    return SparseMatrix.of(all, 3 * levels + 3);
  }

  /** Counts of words in texts of about 30 words, whose frequencies fall faster than 1 / rank. */
  public static SparseMatrix texts(Random random, int rows, int words) {
    List<Row> texts = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      int[] used =
          random
              .doubles(20 + random.nextInt(40))
              .mapToInt(u -> u < 0.9 ? (int) (200 * u * u) : random.nextInt(words))
              .distinct()
              .sorted()
              .toArray();
      double[] counts = random.doubles(used.length).map(u -> u < 0.8 ? 1 : 2).toArray();
      texts.add(new Row(used, counts));
    }
    return SparseMatrix.of(texts, words);
  }
}
