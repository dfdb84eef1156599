package io.fejer.linalg;

import java.util.BitSet;

/** Finds the variables that some rows leave undetermined. */
public final class NullSpace {
  /** A column takes part in a dependence if its term is at least this share of the largest. */
  private static final double INVOLVED = 1e-6;

  private NullSpace() {}

  /** The variables that move along some direction that no row feels. */
  public static BitSet variablesOf(WeightedRows rows) {
    GramFactor factor = GramFactor.of(rows);
    boolean[] dependent = factor.dependent();
    double[] diagonal = rows.diagonal();
    // One random mixture of the null directions has all of their entries.
    double[] direction = new double[dependent.length];
    BitSet found = new BitSet();
    for (int j = 0; j < dependent.length; j++) {
      found.set(j, dependent[j]);
      direction[j] =
          dependent[j] && diagonal[j] > 0 ? (1 + Draws.uniform(0, j)) / Math.sqrt(diagonal[j]) : 0;
    }
    for (int round = 0; round < 2 && !found.isEmpty(); round++) {
      Vectors.addScaled(direction, -1, factor.solve(rows.multiply(direction)));
    }
    for (int j = 0; j < dependent.length; j++) {
      if (Math.abs(direction[j]) * Math.sqrt(diagonal[j]) > INVOLVED) {
        found.set(j);
      }
    }
    return found;
  }
}
