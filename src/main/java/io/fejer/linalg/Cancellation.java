package io.fejer.linalg;

import java.util.concurrent.CancellationException;

/** Lets a long computation be ended from outside. It may be asked from several threads. */
@FunctionalInterface
public interface Cancellation {
  Cancellation NEVER = () -> false;

  boolean isRequested();

  /**
   * Called between pieces of work that each take a small part of a second.
   *
   * @throws CancellationException if the work is to end
   */
  default void poll() {
    if (isRequested()) {
      throw new CancellationException();
    }
  }

  /** The same from within a factorization, of which this share is done. */
  default void pollFactoring(double share) {
    poll();
  }
}
