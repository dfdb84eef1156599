package io.fejer.method.workingset;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.fejer.model.constraint.ConstraintRow;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * All that the driver knows of the rows.
 *
 * @param samples each loss's sample at the center; none before the first pass
 * @param kept each family's rows
 */
record WorkingRows(
    @JsonProperty("samples") List<LossSample> samples,
    @JsonProperty("kept") List<List<ConstraintRow>> kept) {
  static WorkingRows none(Plan plan) {
    return new WorkingRows(List.of(), Collections.nCopies(plan.families().size(), List.of()));
  }

  /** Whether some loss's curvature is known only from a sample. */
  boolean hasSampledCurvature() {
    return samples.stream().anyMatch(sample -> !sample.isComplete() && !sample.hasHessian());
  }

  /** Whether the master problem holds every loss as it is. */
  boolean modelsExactly(Plan plan) {
    return IntStream.range(0, samples.size())
        .allMatch(
            l ->
                samples.get(l).isComplete()
                    && LossModel.holdsRowsExactly(plan.losses().get(l).loss(), plan.isLimit(l)));
  }

  /** How far the losses, as a later pass found them, lie above their tangents at the center. */
  double linearizationError(Plan plan, double[] factors, List<LossSample> later) {
    return IntStream.range(0, factors.length)
        .mapToDouble(
            l -> factors[l] * plan.scale(l) * samples.get(l).linearizationError(later.get(l)))
        .sum();
  }

  /**
   * How much of that error may come from the smoothing of rows that the master problem keeps sharp.
   */
  double noise(Plan plan, double[] factors) {
    return IntStream.range(0, factors.length)
        .mapToDouble(l -> factors[l] * plan.scale(l) * samples.get(l).smoothingOfCertainRows())
        .sum();
  }

  /** Each sample as a problem of its own, seen from x. */
  WorkingRows alone(Plan plan, double[] x) {
    return new WorkingRows(
        IntStream.range(0, samples.size())
            .mapToObj(l -> samples.get(l).alone(plan.losses().get(l).loss(), x))
            .toList(),
        kept);
  }
}
