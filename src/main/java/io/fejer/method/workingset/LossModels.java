package io.fejer.method.workingset;

import io.fejer.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The models of a plan's losses: those of the objective, and those that are held below limits. */
record LossModels(List<LossModel> objective, List<LossModel> limits) {
  /** The unbiased models. */
  static LossModels of(Plan plan, List<LossSample> samples, double[] smoothing) {
    LossModels models = new LossModels(new ArrayList<>(), new ArrayList<>());
    for (int l = 0; l < samples.size(); l++) {
      boolean isLimit = plan.isLimit(l);
      (isLimit ? models.limits : models.objective)
          .add(
              LossModel.unbiased(
                  plan.losses().get(l).loss(),
                  samples.get(l),
                  plan.scale(l),
                  smoothing[l],
                  isLimit));
    }
    return models;
  }

  /** In the order of the plan's losses. */
  List<LossModel> all() {
    return Stream.concat(objective.stream(), limits.stream()).toList();
  }

  /**
   * Each loss's factor in the Lagrangian, from that of the objective and the limits' multipliers.
   */
  double[] factors(double ofObjective, double[] multipliers) {
    return DoubleStream.concat(
            Arrays.stream(Vectors.filled(objective.size(), ofObjective)),
            Arrays.stream(multipliers))
        .toArray();
  }
}
