package io.fejer.model.constraint;

import com.fasterxml.jackson.annotation.JsonTypeName;
import io.fejer.linalg.Row;
import io.fejer.linalg.Slice;
import io.fejer.model.ConicForm;
import io.fejer.model.UserFunction;
import io.fejer.model.rows.Block;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** A user's function of each row, held at or below zero. Its value is its violation. */
@JsonTypeName("custom-rows")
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
  public double excess(ConstraintRow row, double[] x) {
    return TangentRows.LINEAR.excess(row, x);
  }

  @Override
  public Row subgradient(Block block, int i, int side, double[] x, double epsilon) {
    return Row.dense(function.subgradient(block, i, x, epsilon));
  }

  @Override
  public double violation(Block block, int i, int side, double[] x, double excess) {
    return excess;
  }

  @Override
  public boolean isOracle() {
    return true;
  }

  @Override
  public ConstraintRow copy(Block block, int i, double[] x) {
    return TangentRows.at(
        block.position() + i, x, measure(block, i, x), function.subgradient(block, i, x, 0));
  }

  @Override
  public double magnitude(ConstraintRow row, double[] x) {
    return TangentRows.LINEAR.magnitude(row, x);
  }

  /** No number of values shows what a function does along a whole ray. */
  @Override
  public double growth(ConstraintRow row, double[] direction) {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public List<ConicForm.Dual> addConicForm(
      ConicForm form, List<ConstraintRow> rows, int dimension) {
    return TangentRows.LINEAR.addConicForm(form, rows, dimension);
  }

  @Override
  public int multiplierLength(int dimension) {
    return 1;
  }

  @Override
  public Cut cut(ConstraintRow row, double[] multiplier, double[] x) {
    return Cut.linear(row.a(), multiplier[0], row.constants()[multiplier[0] > 0 ? 1 : 0], x, 1);
  }

  @Override
  public Constraint on(Slice slice, IntUnaryOperator views) {
    return new CustomConstraint(table, function.on(slice));
  }
}
