package io.fejer.table;

import io.fejer.model.rows.BlockBuilder;
import java.io.IOException;

/** The current row of a file in which each number has its own column. */
interface FileRow {
  /** The number in a column, or NaN if there is none. */
  double number(int column);

  /** Refuses a value that breaks a rule, or returns if its row is to be dropped. */
  void refuseUnlessDropped(int column, double value, Rule broken) throws IOException;

  /**
   * Copies the row's coefficients, and returns whether the row is to be kept.
   *
   * @param columns that of each variable, with -1 for the added intercept
   */
  default boolean copyCoefficients(int[] columns, Selection selection, BlockBuilder builder)
      throws IOException {
    for (int j = 0; j < columns.length; j++) {
      double value = columns[j] < 0 ? selection.interceptValue() : number(columns[j]);
      if (!Double.isFinite(value)) {
        refuseUnlessDropped(columns[j], value, Rule.FINITE);
        return false;
      }
      builder.coefficient(j, value);
    }
    return true;
  }

  /** Copies the row's named columns, and returns whether the row is to be kept. */
  default boolean copyNamed(int[] columns, Selection selection, BlockBuilder builder)
      throws IOException {
    for (int slot = 0; slot < columns.length; slot++) {
      double value = number(columns[slot]);
      Rule broken = selection.named().get(slot).broken(value);
      if (broken != null) {
        refuseUnlessDropped(columns[slot], value, broken);
        return false;
      }
      builder.named(slot, value);
    }
    return true;
  }
}
