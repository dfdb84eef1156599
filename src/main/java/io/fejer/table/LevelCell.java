package io.fejer.table;

import io.fejer.model.Category;
import io.fejer.model.rows.BlockBuilder;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a cell of a categorical column. */
final class LevelCell {
  /** How programs write that a value is missing. None and a dash are common levels. */
  private static final Pattern MISSING =
      Pattern.compile("NA|[Nn]/[Aa]|NaN|nan|<NA>|NULL|null|#N/A|#[A-Z/0]+[!?]");

  private LevelCell() {}

  static boolean isEmpty(@Nullable String cell) {
    return cell == null || Category.tidy(cell).isEmpty();
  }

  /** Whether a tidy cell says that there is no value. Among text it may still be a level. */
  static boolean looksMissing(String cell) {
    return MISSING.matcher(cell).matches();
  }

  /** Whether a cell that is none of the levels has no value, so that its row may be dropped. */
  static boolean isMissing(@Nullable String cell) {
    return cell == null || isEmpty(cell) || looksMissing(Category.tidy(cell));
  }

  /** The same for any cell of a column. */
  static boolean isMissing(@Nullable String cell, Category category) {
    return cell == null || (isMissing(cell) && category.find(cell) == Category.NONE);
  }

  /**
   * Sets the current row's coefficient for a cell's level, and returns whether the cell is allowed.
   *
   * @param first the position of the column's first variable
   */
  static boolean copy(
      @Nullable String cell, Category category, int first, Purpose purpose, BlockBuilder builder) {
    int level = cell == null ? Category.NONE : category.find(cell);
    if (level == Category.NONE) {
      return purpose == Purpose.PREDICT_UNSEEN_AS_REFERENCE && !isMissing(cell);
    }
    if (level != category.reference()) {
      builder.coefficient(first + category.variable(level), 1);
    }
    return true;
  }

  /** Why a cell was not allowed. */
  static String complaint(@Nullable String cell, Category category, Purpose purpose) {
    if (cell == null || isEmpty(cell)) {
      return (cell == null ? "a null" : "an empty cell") + " is not a level";
    }
    String text = Category.tidy(cell);
    if (looksMissing(text)) {
      return Spelling.quote(text) + " stands for a missing value, and is not a level";
    }
    // A number is no misspelling of its neighbour.
    String advice =
        Category.number(text) == null
            ? Spelling.advice(text, category.levels())
            : "; the levels are " + Spelling.list(category.levels());
    return Spelling.quote(text)
        + (purpose == Purpose.FIT
            ? " is not one of the column's levels"
            : " is a level that the fit has not seen (--unseen reference, or Unseen.REFERENCE in Java, gives it the effect 0)")
        + advice;
  }
}
