package io.fejer.table;

import io.fejer.model.BadInputException;
import io.fejer.model.Category;
import io.fejer.model.rows.BlockBuilder;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The current row of a file in which each value has its own column. */
interface FileRow {
  /** The number in a column, or NaN if there is none. */
  double number(int column);

  /** The cell as it is written, or null for a null. */
  @Nullable String text(int column);

  /** Refuses a value that breaks a rule, or returns if its row is to be dropped. */
  void refuseUnlessDropped(int column, double value, Rule broken) throws IOException;

  /** The refusal of a cell, with its place. */
  BadInputException refusal(int column, String complaint) throws IOException;

  boolean dropsBadRows();

  /** Copies the cells that are wanted as text. */
  default void copyTexts(RowPositions positions, BlockBuilder builder) {
    for (int column : positions.texts()) {
      builder.text(text(column));
    }
  }

  /** Copies the row's coefficients, and returns whether the row is to be kept. */
  default boolean copyCoefficients(RowPositions positions, BlockBuilder builder)
      throws IOException {
    Selection selection = positions.selection();
    int[] columns = positions.coefficients();
    int variable = 0;
    for (int j = 0; j < columns.length; j++) {
      Category category = selection.design().category(j);
      if (category != null) {
        if (!copyLevel(columns[j], category, variable, positions, builder)) {
          return false;
        }
        variable += category.width();
        continue;
      }
      double value = columns[j] < 0 ? selection.interceptValue() : number(columns[j]);
      if (!Double.isFinite(value)) {
        refuseUnlessDropped(columns[j], value, Rule.FINITE);
        return false;
      }
      builder.coefficient(variable++, value);
    }
    return true;
  }

  private boolean copyLevel(
      int column, Category category, int first, RowPositions positions, BlockBuilder builder)
      throws IOException {
    Purpose purpose = positions.selection().purpose();
    String cell = text(column);
    if (LevelCell.copy(cell, category, first, purpose, builder)) {
      return true;
    }
    // The levels were found in the rows that are kept, so one that is dropped may hold any other.
    if (dropsBadRows() && lacksAValue(positions)) {
      return false;
    }
    boolean missing = LevelCell.isMissing(cell);
    throw refusal(
        column, LevelCell.complaint(cell, category, purpose) + (missing ? Format.DROP_ADVICE : ""));
  }

  private boolean lacksAValue(RowPositions positions) {
    int[] columns = positions.coefficients();
    for (int j = 0; j < columns.length; j++) {
      Category category = positions.selection().design().category(j);
      if (category == null
          ? columns[j] >= 0 && Double.isNaN(number(columns[j]))
          : LevelCell.isMissing(text(columns[j]), category)) {
        return true;
      }
    }
    return Arrays.stream(positions.named()).anyMatch(column -> Double.isNaN(number(column)));
  }

  /** Copies the row's named columns, and returns whether the row is to be kept. */
  default boolean copyNamed(RowPositions positions, BlockBuilder builder) throws IOException {
    int[] columns = positions.named();
    for (int slot = 0; slot < columns.length; slot++) {
      double value = number(columns[slot]);
      Rule broken = positions.selection().named().get(slot).broken(value);
      if (broken != null) {
        refuseUnlessDropped(columns[slot], value, broken);
        return false;
      }
      builder.named(slot, value);
    }
    return true;
  }
}
