package io.fejer.solve;

import io.fejer.solve.checkpoint.Checkpoints;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What lets a run be stopped and taken up again.
 *
 * @param checkpoints opened for this run's problem and method, or null for none
 * @param interrupted is asked often, and from several threads; when it says so, the run saves and
 *     ends
 */
public record Supervision(@Nullable Checkpoints checkpoints, BooleanSupplier interrupted) {
  static final Supervision NONE = new Supervision(null, () -> false);
}
