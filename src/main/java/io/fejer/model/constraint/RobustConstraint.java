package io.fejer.model.constraint;

import io.fejer.linalg.Roots;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.Column;
import io.fejer.model.rows.TableStatistics;

/** a.x + radius |x| <= upper: the linear constraint for every a within the radius of the row. */
public record RobustConstraint(int table, Column radius, Column upper) implements Constraint {
  @Override
  public long count(TableStatistics counts) {
    return upper.finiteCount(counts);
  }

  @Override
  public double measure(Block block, int i, double[] x) {
    return block.matrix().dot(i, x) + radius.at(block, i) * Vectors.norm(x);
  }

  @Override
  public void measureAll(Block block, double[] x, double[] out) {
    block.matrix().multiply(x, out);
    double norm = Vectors.norm(x);
    for (int i = 0; i < block.rows(); i++) {
      out[i] += radius.at(block, i) * norm;
    }
  }

  @Override
  public double excess(Block block, int i, int side, double measure) {
    return measure - upper.at(block, i);
  }

  @Override
  public Row subgradient(Block block, int i, int side, double[] x, double epsilon) {
    double norm = Vectors.norm(x);
    double[] d = Vectors.scaled(norm == 0 ? 0 : radius.at(block, i) / norm, x);
    block.matrix().row(i).addTo(d, 1);
    return Row.dense(d);
  }

  /** As for a linear row, with radius |x| as one more product. */
  @Override
  public double violation(Block block, int i, int side, double[] x, double excess) {
    double products =
        Math.max(
            LinearConstraint.rowScale(block.matrix(), i, x), radius.at(block, i) * Vectors.norm(x));
    return excess / Math.max(Math.abs(upper.at(block, i)), products);
  }

  @Override
  public double violationCeiling(Block block, int i, int side, double excess) {
    return excess / Math.abs(upper.at(block, i));
  }

  @Override
  public Row projectionMove(Block block, int i, int side, double[] x, double excess) {
    double[] a = block.matrix().row(i).toArray(x.length);
    double spread = radius.at(block, i);
    double t =
        Roots.least(1e150, s -> measure(block, i, prox(x, a, spread, s)) <= upper.at(block, i));
    return Row.dense(Vectors.minus(prox(x, a, spread, t), x));
  }

  /** The prox of t (a.u + spread |u|) at x. */
  private static double[] prox(double[] x, double[] a, double spread, double t) {
    double[] u = Vectors.plus(x, -t, a);
    double norm = Vectors.norm(u);
    return Vectors.scaled(norm <= t * spread ? 0 : 1 - t * spread / norm, u);
  }
}
