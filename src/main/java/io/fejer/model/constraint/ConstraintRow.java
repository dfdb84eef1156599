package io.fejer.model.constraint;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.fejer.linalg.ContentIndex;
import io.fejer.linalg.Row;
import io.fejer.model.rows.Block;
import java.io.Serializable;

/**
 * One row of a constraint, copied out of its block.
 *
 * @param position the number of rows before it in its table
 * @param a the coefficients, or a center
 * @param constants its bounds or radius, as its constraint lays them out
 * @param point where a user's function was linearized to give this row; otherwise empty
 */
public record ConstraintRow(
    @JsonProperty("position") long position,
    @JsonProperty("a") Row a,
    @JsonProperty("constants") double[] constants,
    @JsonProperty("point") double[] point)
    implements Serializable {
  private static final double[] NOWHERE = {};

  static ConstraintRow of(Block block, int i, double... constants) {
    return new ConstraintRow(block.position() + i, block.matrix().row(i), constants, NOWHERE);
  }

  public long contentHash() {
    long hash = a.contentHash();
    for (double constant : constants) {
      hash = ContentIndex.mix(hash, constant);
    }
    return hash;
  }

  /** Whether it states the same constraint, wherever it stands. */
  public boolean hasSameContent(ConstraintRow other) {
    return Row.dense(constants).hasSameContent(Row.dense(other.constants))
        && a.hasSameContent(other.a);
  }

  /** x less the row, for a row that is a center. */
  double[] offset(double[] x) {
    double[] offset = x.clone();
    a.addTo(offset, -1);
    return offset;
  }
}
