package io.fejer.method;

import java.util.List;

/**
 * A method at work on one problem. All that changes during a run is in the state, which is a record
 * of plain data (numbers, strings, arrays, lists and such records) that is never modified.
 *
 * @param <S> the state
 */
public interface Method<S extends Record> {
  /** The state before the first iteration. It runs no pass. */
  S start();

  /** Runs iteration n = 1, 2, ... */
  S step(S state, long n);

  Standing standing(S state);

  /** What the user should know about the point that the run ended at. */
  default List<String> warnings(S state, double[] x) {
    return List.of();
  }
}
