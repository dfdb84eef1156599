package io.fejer.model.constraint;

import io.fejer.linalg.Row;
import io.fejer.model.UserFunction;
import io.fejer.model.rows.Block;

/** A user's function of each row, held at or below zero. Its value is its violation. */
public record CustomConstraint(int table, UserFunction function) implements Constraint {
  @Override
  public double measure(Block block, int i, double[] x) {
    return function.value(block, i, x);
  }

  @Override
  public double excess(Block block, int i, int side, double measure) {
    return measure;
  }

  @Override
  public Row subgradient(Block block, int i, int side, double[] x, double epsilon) {
    return Row.dense(function.subgradient(block, i, x, epsilon));
  }

  @Override
  public double violation(Block block, int i, int side, double[] x, double excess) {
    return excess;
  }
}
