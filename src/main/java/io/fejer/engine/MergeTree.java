package io.fejer.engine;

import java.util.Objects;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The order in which partial results are merged, which depends only on their number. Runs of {@link
 * #FAN_IN} neighbours are merged from left to right, and their results likewise, until one is left.
 * An instance follows that order in one place, holding one value for each level.
 */
final class MergeTree<T> {
  /**
   * The most partials that one place receives. Up to this many go straight to the driver, which
   * spares a pass the cost of a shuffle.
   */
  static final int FAN_IN = 64;

  private final BinaryOperator<T> merge;
  private @Nullable T run;
  private int length;
  private @Nullable MergeTree<T> above;

  MergeTree(BinaryOperator<T> merge) {
    this.merge = merge;
  }

  /** The number of runs in a level of that many values. */
  static int runs(int values) {
    return (values + FAN_IN - 1) / FAN_IN;
  }

  /** Takes the next value in order. */
  void add(T value) {
    if (length == FAN_IN) {
      handUp();
    }
    run = run == null ? value : merge.apply(run, value);
    length++;
  }

  /** Ends the tree, which must have been given a value. */
  T root() {
    return above == null ? Objects.requireNonNull(run) : handUp().root();
  }

  private MergeTree<T> handUp() {
    if (above == null) {
      above = new MergeTree<>(merge);
    }
    above.add(Objects.requireNonNull(run));
    run = null;
    length = 0;
    return above;
  }
}
