package io.fejer.method.workingset;

import io.fejer.method.Proof;
import io.fejer.model.loss.KinkedLoss;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of {@link WorkingSet}.
 *
 * @param center the visit that the losses' samples were taken at
 * @param proof the highest bound so far, or the conflict or ray that ended the run
 */
record Knowledge(
    Restricted restricted,
    Trial trial,
    Steering steering,
    Visit center,
    Visit latest,
    Visit best,
    @Nullable Proof proof,
    @Nullable String ending) {
  private static final double FIRST_RADIUS = 4;

  static Knowledge initial(Plan plan, double[] start) {
    int lists = plan.families().size() + plan.customLosses().size();
    double[] roundings =
        plan.losses().stream()
            .mapToDouble(term -> term.loss() instanceof KinkedLoss kinked ? kinked.rounding() : 0)
            .toArray();
    Visit visit = Visit.unjudged(start);
    double evident = plan.evidentBound();
    return new Knowledge(
        new Restricted(start, List.of(), Collections.nCopies(lists, List.of())),
        Trial.unconditional(start, new double[plan.families().size()]),
        new Steering(null, new double[start.length], roundings, FIRST_RADIUS, 0, null, 0, true),
        visit,
        visit,
        visit,
        Double.isFinite(evident) ? new Proof.Bound(evident, 0, 0, List.of()) : null,
        null);
  }
}
