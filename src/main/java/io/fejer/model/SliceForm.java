package io.fejer.model;

import io.fejer.linalg.Row;
import io.fejer.linalg.Slice;
import java.util.List;

/** Lets a constraint or a domain of a few variables write itself down for a slice of many. */
public record SliceForm(ConicForm whole, Slice slice) implements ConicForm {
  @Override
  public int variable() {
    return whole.variable();
  }

  @Override
  public Dual linear(Row a, double lower, double upper) {
    return whole.linear(slice.place(a), lower, upper);
  }

  @Override
  public List<Dual> balls(List<Row> shape, List<double[]> centers, double[] radii) {
    return whole.balls(shape.stream().map(slice::place).toList(), centers, radii);
  }

  @Override
  public Dual normAtMost(List<Row> shape, int variable) {
    return whole.normAtMost(shape.stream().map(slice::place).toList(), variable);
  }
}
