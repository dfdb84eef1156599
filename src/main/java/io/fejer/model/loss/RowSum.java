package io.fejer.model.loss;

import io.fejer.model.rows.Block;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The running value and subgradient of a {@link RowTerm}, before its scale is applied. */
public final class RowSum implements Serializable {
  double value;
  final double[] subgradient;
  private transient double @Nullable [] scratch;

  /** A sum with a subgradient of the given length; with 0, only the value is computed. */
  public RowSum(int subgradientLength) {
    subgradient = new double[subgradientLength];
  }

  public double value() {
    return value;
  }

  public double[] subgradient() {
    return subgradient;
  }

  boolean wantsSubgradient() {
    return subgradient.length > 0;
  }

  /** The fitted values of a block, in an array that the next call reuses. */
  double[] fits(Block block, double[] x) {
    if (scratch == null) {
      scratch = new double[Block.MAX_ROWS];
    }
    block.matrix().multiply(x, scratch);
    return scratch;
  }
}
