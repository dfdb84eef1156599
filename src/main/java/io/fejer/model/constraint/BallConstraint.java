package io.fejer.model.constraint;

import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.Column;

/** The distance from x to the row, less a positive radius. */
public record BallConstraint(int table, Column radius) implements Constraint {
  @Override
  public double measure(Block block, int i, double[] x) {
    return Math.sqrt(block.matrix().squaredDistance(i, x));
  }

  @Override
  public void measureAll(Block block, double[] x, double[] out) {
    block.matrix().squaredDistances(x, out);
    int rows = block.rows();
    for (int i = 0; i < rows; i++) {
      out[i] = Math.sqrt(out[i]);
    }
  }

  @Override
  public double excess(Block block, int i, int side, double measure) {
    return measure - radius.at(block, i);
  }

  @Override
  public int listAbove(Block block, double[] measures, double level, int[] rows) {
    return radius.findBeyond(block, 1, measures, level, rows);
  }

  @Override
  public Row subgradient(Block block, int i, int side, double[] x, double epsilon) {
    double[] away = x.clone();
    block.matrix().row(i).addTo(away, -1);
    double distance = Vectors.norm(away);
    return Row.dense(distance == 0 ? away : Vectors.scaled(1 / distance, away));
  }

  @Override
  public double violation(Block block, int i, int side, double[] x, double excess) {
    return excess / radius.at(block, i);
  }
}
