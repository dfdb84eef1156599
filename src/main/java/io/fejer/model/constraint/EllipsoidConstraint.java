package io.fejer.model.constraint;

import io.fejer.linalg.Roots;
import io.fejer.linalg.Row;
import io.fejer.linalg.SemidefiniteMatrix;
import io.fejer.linalg.Vectors;
import io.fejer.model.rows.Block;

/** (x - row)'Q(x - row) - 1: the rows are the centers. */
public record EllipsoidConstraint(int table, SemidefiniteMatrix matrix) implements Constraint {
  @Override
  public double measure(Block block, int i, double[] x) {
    return matrix.form(offset(block, i, x));
  }

  @Override
  public double excess(Block block, int i, int side, double measure) {
    return measure - 1;
  }

  @Override
  public Row subgradient(Block block, int i, int side, double[] x, double epsilon) {
    return Row.dense(Vectors.scaled(2, matrix.multiply(offset(block, i, x))));
  }

  /** As for a ball: the distance in the ellipsoid's own norm, less 1. */
  @Override
  public double violation(Block block, int i, int side, double[] x, double excess) {
    return Math.sqrt(1 + excess) - 1;
  }

  @Override
  public Row projectionMove(Block block, int i, int side, double[] x, double excess) {
    double[] offset = offset(block, i, x);
    double t = Roots.least(1e150, s -> matrix.form(matrix.resolvent(s, offset)) <= 1);
    return Row.dense(Vectors.minus(matrix.resolvent(t, offset), offset));
  }

  private static double[] offset(Block block, int i, double[] x) {
    double[] offset = x.clone();
    block.matrix().row(i).addTo(offset, -1);
    return offset;
  }
}
