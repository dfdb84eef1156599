package io.fejer.method.multipliers;

import java.io.Serializable;

/** Weighted sums over rows, at one point. */
final class Totals implements Serializable {
  /** Their part of the augmented Lagrangian. */
  double value;

  /** Their part of the objective. */
  double objective;

  /** How far they lie above the minorants that their next multipliers give. */
  double gap;

  /** The sum of (next multiplier - multiplier)^2 / (2 sigma), which an outer step would gain. */
  double movement;

  double violation;

  void add(Totals more) {
    value += more.value;
    objective += more.objective;
    gap += more.gap;
    movement += more.movement;
    violation = Math.max(violation, more.violation);
  }
}
