package io.fejer.model.rows;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeName;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A number for each row: a named column of the table, or one constant.
 *
 * @param slot the named column, or -1 for the constant
 * @param fold for row weights, the rows outside which they are 0; or null
 */
@JsonTypeName("column")
public record Column(
    int slot, double constant, @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Fold fold)
    implements Serializable {
  public static Column named(int slot) {
    return new Column(slot, Double.NaN, null);
  }

  public static Column of(double constant) {
    return new Column(-1, constant, null);
  }

  public Column within(Fold rows) {
    return new Column(slot, constant, rows);
  }

  public double at(Block block, int i) {
    return fold != null && !fold.keeps(block, i)
        ? 0
        : slot < 0 ? constant : block.columns()[slot][i];
  }

  /** Lists the rows where {@code sign * (measure - this)} is not at most the level; counts them. */
  public int findBeyond(Block block, double sign, double[] measures, double level, int[] rows) {
    int count = 0;
    for (int i = 0, end = block.rows(); i < end; i++) {
      if (!(sign * (measures[i] - at(block, i)) <= level)) {
        rows[count++] = i;
      }
    }
    return count;
  }

  /** Whether it is the constant 1 in every row. */
  public boolean equalsOne() {
    return slot < 0 && fold == null && constant == 1;
  }

  /** Whether any row can have a finite value. */
  public boolean isPresent() {
    return slot >= 0 || Double.isFinite(constant);
  }

  public long finiteCount(TableStatistics counts) {
    if (slot >= 0) {
      return counts.columns().get(slot).finite();
    }
    return Double.isFinite(constant) ? counts.rows() : 0;
  }

  public double sum(TableStatistics counts) {
    return fold != null
        ? fold.total()
        : slot < 0 ? constant * counts.rows() : counts.columns().get(slot).sum();
  }
}
