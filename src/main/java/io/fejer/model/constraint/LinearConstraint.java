package io.fejer.model.constraint;

import io.fejer.linalg.DenseMatrix;
import io.fejer.linalg.Matrix;
import io.fejer.linalg.Row;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.Column;
import io.fejer.model.rows.TableStatistics;

/** lower <= a.x <= upper. Where both bounds are present, side 0 is the upper one. */
public record LinearConstraint(int table, Column lower, Column upper) implements Constraint {
  @Override
  public int sides() {
    return lower.isPresent() && upper.isPresent() ? 2 : 1;
  }

  public boolean isUpper(int side) {
    return side == 0 && upper.isPresent();
  }

  @Override
  public long count(TableStatistics counts) {
    return lower.finiteCount(counts) + upper.finiteCount(counts);
  }

  @Override
  public double measure(Block block, int i, double[] x) {
    return block.matrix().dot(i, x);
  }

  @Override
  public void measureAll(Block block, double[] x, double[] out) {
    block.matrix().multiply(x, out);
  }

  @Override
  public double excess(Block block, int i, int side, double measure) {
    return isUpper(side) ? measure - upper.at(block, i) : lower.at(block, i) - measure;
  }

  @Override
  public double largestExcess(Block block, int i, double measure) {
    double first = excess(block, i, 0, measure);
    return sides() == 1 ? first : Math.max(first, excess(block, i, 1, measure));
  }

  @Override
  public int findAbove(Block block, double[] x, double level, int[] rows, double[] measures) {
    int slot = (isUpper(0) ? upper : lower).slot();
    return sides() == 1 && slot >= 0 && block.matrix() instanceof DenseMatrix dense
        ? dense.findBeyond(x, isUpper(0) ? 1 : -1, block.columns()[slot], level, rows, measures)
        : Constraint.super.findAbove(block, x, level, rows, measures);
  }

  @Override
  public int listAbove(Block block, double[] measures, double level, int[] rows) {
    if (sides() == 1) {
      return isUpper(0)
          ? upper.findBeyond(block, 1, measures, level, rows)
          : lower.findBeyond(block, -1, measures, level, rows);
    }
    int count = 0;
    for (int i = 0, end = block.rows(); i < end; i++) {
      if (!(measures[i] - upper.at(block, i) <= level
          && lower.at(block, i) - measures[i] <= level)) {
        rows[count++] = i;
      }
    }
    return count;
  }

  @Override
  public Row subgradient(Block block, int i, int side, double[] x, double epsilon) {
    Row row = block.matrix().row(i);
    return isUpper(side) ? row : row.scaled(-1);
  }

  @Override
  public double violation(Block block, int i, int side, double[] x, double excess) {
    return excess / Math.max(boundSize(block, i, side), rowScale(block.matrix(), i, x));
  }

  @Override
  public double violationCeiling(Block block, int i, int side, double excess) {
    return excess / boundSize(block, i, side);
  }

  private double boundSize(Block block, int i, int side) {
    return Math.abs((isUpper(side) ? upper : lower).at(block, i));
  }

  /** max(largest abs(a_j x_j), min(1, largest abs(a_j))), or 1 for a row of zeros. */
  static double rowScale(Matrix matrix, int i, double[] x) {
    double largest = matrix.largestEntry(i);
    return largest == 0 ? 1 : Math.max(matrix.largestProduct(i, x), Math.min(1, largest));
  }
}
