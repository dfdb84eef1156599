package io.fejer.model.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * The difference matrix D of a graph on the variables: the row of edge e is x[heads[e]] -
 * x[tails[e]]. The sum of abs(Dx) is the total variation of x.
 *
 * @param dimension the number of variables
 */
public record Differences(String name, int dimension, int[] tails, int[] heads) implements Table {
  /** A node that is no variable, and has the value 0, as a reference level does. */
  public static final int ZERO = -1;

  /** Two sparse entries, each an index and a value. */
  private static final long ROW_BYTES = 2 * (Integer.BYTES + Double.BYTES);

  /**
   * Joins each node to its right and lower neighbours in a grid that the nodes fill row by row. A
   * grid as wide as there are nodes is a chain.
   */
  public static Differences ofGrid(String name, int dimension, int[] nodes, int width) {
    int edges = 2 * nodes.length - nodes.length / width - width;
    int[] tails = new int[edges];
    int[] heads = new int[edges];
    int e = 0;
    for (int n = 0; n < nodes.length; n++) {
      if ((n + 1) % width != 0) {
        tails[e] = nodes[n];
        heads[e++] = nodes[n + 1];
      }
      if (n + width < nodes.length) {
        tails[e] = nodes[n];
        heads[e++] = nodes[n + width];
      }
    }
    return new Differences(name, dimension, tails, heads);
  }

  public int edges() {
    return tails.length;
  }

  /** Dx. */
  public double[] multiply(double[] x) {
    double[] differences = new double[edges()];
    for (int e = 0; e < differences.length; e++) {
      differences[e] = (heads[e] == ZERO ? 0 : x[heads[e]]) - (tails[e] == ZERO ? 0 : x[tails[e]]);
    }
    return differences;
  }

  /** Adds D'v to a sum. */
  public void addTransposed(double[] v, double[] sum) {
    for (int e = 0; e < v.length; e++) {
      if (heads[e] != ZERO) {
        sum[heads[e]] += v[e];
      }
      if (tails[e] != ZERO) {
        sum[tails[e]] -= v[e];
      }
    }
  }

  /** The most edges that meet at one variable. */
  public int largestDegree() {
    int[] degrees = new int[dimension];
    int largest = 0;
    for (int[] ends : List.of(tails, heads)) {
      for (int node : ends) {
        largest = node == ZERO ? largest : Math.max(largest, ++degrees[node]);
      }
    }
    return largest;
  }

  @Override
  public long estimatedBytes() {
    return ROW_BYTES * edges();
  }

  @Override
  public List<List<Split>> divide(int partitions) {
    BlockBuilder builder = new BlockBuilder(dimension, 0);
    List<Block> blocks = new ArrayList<>();
    for (int e = 0; e < edges(); e++) {
      for (int node : new int[] {Math.min(tails[e], heads[e]), Math.max(tails[e], heads[e])}) {
        if (node != ZERO) {
          builder.coefficient(node, node == heads[e] ? 1 : -1);
        }
      }
      builder.endRow();
      if (builder.isFull() || e == edges() - 1) {
        blocks.add(Objects.requireNonNull(builder.build()));
      }
    }
    return new MemoryTable(name, blocks).divide(partitions);
  }
}
