package io.fejer.job;

import io.fejer.table.Rule;
import java.util.function.DoublePredicate;

/** The numbers that a key may take, with the words for a refusal. */
record Range(DoublePredicate test, String words) {
  static final Range FINITE = new Range(Double::isFinite, "a finite number");
  static final Range POSITIVE = new Range(v -> v > 0 && Double.isFinite(v), "a positive number");
  static final Range NONNEGATIVE = new Range(v -> v >= 0 && Double.isFinite(v), "zero or more");
  static final Range FRACTION = new Range(v -> v > 0 && v < 1, "above 0 and below 1");

  /** Whole numbers up to 2^53, which a double holds exactly. */
  static Range whole(long least, long most) {
    String words =
        most >= 1L << 53
            ? "a whole number, at least " + least
            : "a whole number from " + least + " to " + most;
    return new Range(v -> v == Math.rint(v) && v >= (double) least && v <= (double) most, words);
  }

  static Range of(Rule rule) {
    return new Range(rule::allows, rule.words());
  }
}
