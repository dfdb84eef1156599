package io.fejer.solve;

import io.fejer.solve.checkpoint.Checkpoints;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * What lets a run be watched, stopped and taken up again.
 *
 * @param checkpoints opened for this run's problem and method, or null for none
 * @param interrupted is asked often, and from several threads; when it says so, the run saves and
 *     ends
 * @param notes is told which method was chosen, and why
 * @param factoring is told, every few seconds, the share of a long factorization that is done
 */
public record Supervision(
    @Nullable Checkpoints checkpoints,
    BooleanSupplier interrupted,
    Consumer<String> notes,
    DoubleConsumer factoring) {
  static final Supervision NONE = new Supervision(null, () -> false);

  public Supervision(@Nullable Checkpoints checkpoints, BooleanSupplier interrupted) {
    this(checkpoints, interrupted, note -> {}, share -> {});
  }
}
