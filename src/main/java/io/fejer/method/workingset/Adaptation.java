package io.fejer.method.workingset;

import io.fejer.model.loss.KinkedLoss;
import io.fejer.model.loss.MeanLoss;
import java.util.List;

/** How the {@link Steering} follows what a pass found at a trial point. */
record Adaptation(Trial trial, Visit visit) {
  /** The temporary box shrinks after a failed step, and grows after one that went as foretold. */
  double radius(double radius, Visit center, boolean accepted) {
    if (!trial.boxed()) {
      return radius;
    }
    boolean foretold =
        visit.objective() - trial.expected() <= Math.abs(center.objective() - trial.expected()) / 2;
    return radius * (!accepted ? 0.25 : foretold && visit.feasible() ? 10 : 1);
  }

  /**
   * Rounds a sampled kink over a width that costs a small part of the gap. Rows that tie then get
   * slopes that vary smoothly with x, so a sample of them can balance the slopes of all.
   */
  double[] roundings(double[] old, List<MeanLoss> losses, List<LossSample> samples, double gap) {
    double[] roundings = old.clone();
    for (int l = 0; l < roundings.length; l++) {
      MeanLoss term = losses.get(l);
      double wanted = gap * Math.abs(visit.objective()) / term.weight() / roundings.length / 4;
      boolean adapts =
          !(term.loss() instanceof KinkedLoss kinked)
              || (kinked.rounding() == 0 && !samples.get(l).isComplete());
      if (adapts && !(roundings[l] <= 2 * wanted && roundings[l] > wanted / 4)) {
        roundings[l] = wanted;
      }
    }
    return roundings;
  }

  /**
   * Points near the middle of the cuts give far better new cuts than the cuts' own optimum does.
   *
   * @param width the distance from the best objective to the bound
   */
  double depth(double depth, double width) {
    boolean exact = isAsForetold(depth / 10);
    double shrunk = depth * (exact && !trial.boxed() ? 0.2 : 1 - 0.5 / (trial.x().length + 2));
    double expected = Double.isNaN(trial.expected()) ? 0 : Math.abs(trial.expected());
    double fresh = Math.max(Math.abs(visit.objective()), expected) / 10;
    return Math.max(0, Math.min(0.3 * width, depth > 0 && !trial.boxed() ? shrunk : fresh));
  }

  /** Whether the point is feasible, with an objective this near to the model's. */
  boolean isAsForetold(double error) {
    return visit.feasible() && Math.abs(visit.objective() - trial.expected()) <= error;
  }
}
