package io.fejer.method.workingset;

import io.fejer.certificate.Tolerances;
import io.fejer.conic.ConicProblem;
import io.fejer.conic.ConicSolution;
import io.fejer.conic.PenaltyLimit;
import io.fejer.linalg.Row;
import io.fejer.model.loss.LossLimit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * A conic problem with the model of each limit on a loss as one more constraint.
 *
 * @param linearParts for each limit, the coefficients in its row that come from no loss
 */
record LimitedProblem(ConicProblem conic, List<PenaltyLimit.Dual> duals, List<Row> linearParts) {
  /** The limits, loosened by a share of their {@linkplain Tolerances#unit tolerances}. */
  static LimitedProblem loosened(
      Plan plan, ConicProblem conic, List<LossModel> models, double[] center, double loosening) {
    return of(plan, conic, models, center, LossLimit::linearPart, loosening);
  }

  /** The limits, which may be exceeded by their tolerances times the variable after x. */
  static LimitedProblem elastic(
      Plan plan, ConicProblem conic, List<LossModel> models, double[] center) {
    return of(
        plan,
        conic,
        models,
        center,
        limit -> limit.linearPart().with(plan.dimension(), -tolerance(limit)),
        0);
  }

  private static double tolerance(LossLimit limit) {
    return Tolerances.unit(limit.upper(), 0);
  }

  private static LimitedProblem of(
      Plan plan,
      ConicProblem without,
      List<LossModel> models,
      double[] center,
      Function<LossLimit, Row> linearPart,
      double loosening) {
    ConicProblem conic = without;
    List<PenaltyLimit.Dual> duals = new ArrayList<>();
    List<Row> linearParts = plan.problem().limits().stream().map(linearPart).toList();
    for (int l = 0; l < models.size(); l++) {
      LossLimit limit = plan.problem().limits().get(l);
      LossModel model = models.get(l);
      double[] cost = Arrays.copyOf(model.cost(), without.dimension());
      linearParts.get(l).addTo(cost, 1);
      PenaltyLimit.Added added =
          new PenaltyLimit(
                  model.constant(),
                  Row.dense(cost),
                  model.cone(),
                  limit.upper() + loosening * tolerance(limit))
              .addTo(conic, center);
      conic = added.problem();
      duals.add(added.dual());
    }
    return new LimitedProblem(conic, duals, linearParts);
  }

  /** A point with zeros for the variables after x. */
  double[] extend(double[] x) {
    return Arrays.copyOf(x, conic.dimension());
  }

  double[] multipliers(ConicSolution solution) {
    return duals.stream().mapToDouble(dual -> dual.multiplier(solution)).toArray();
  }
}
