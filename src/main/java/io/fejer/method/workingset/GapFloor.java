package io.fejer.method.workingset;

import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.method.Tolerances;
import io.fejer.method.conic.Rays;
import io.fejer.model.loss.KinkedLoss;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.RowTerm;
import io.fejer.model.rows.DataStatistics;
import io.fejer.model.term.LinearTerm;
import io.fejer.model.term.Quadratic;
import io.fejer.model.term.SquaredNorm;
import io.fejer.model.term.Term;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The size below which a relative gap has no meaning. It comes from how much the objective would
 * change if its data were off in the last digits, so it scales with the data's units.
 */
record GapFloor(Plan plan, DataStatistics statistics, Restricted restricted, double[] units) {
  private static final double LAST_DIGITS = 1e-15;
  private static final double ZERO = 1e-12;

  /** Units are only estimates, so they excuse far less than sizes that were seen. */
  private static final double ZERO_IN_UNITS = 1e-19;

  /** Takes the forces on the variables at the bound, through which constraints' rounding acts. */
  double of(Visit visit, double bound, double[] pulls) {
    if (restricted.samples().size() < plan.losses().size()) {
      return 0;
    }
    double[] x = visit.x();
    double zero =
        noise(x, ZERO)
            + 10 * LAST_DIGITS * Rays.magnitude(Row.dense(pulls), x)
            + noise(Vectors.scaled(ZERO_IN_UNITS / LAST_DIGITS, units), LAST_DIGITS);
    // Where both are indistinguishable from zero, so is their difference.
    double noise =
        Math.max(Math.abs(visit.objective()), Math.abs(bound)) <= zero
            ? 4 * zero
            : noise(x, LAST_DIGITS);
    return noise / Tolerances.DEFAULT.gap();
  }

  private double noise(double[] x, double error) {
    double noise = 0;
    double[] shaken = Arrays.stream(x).map(value -> error * Math.abs(value)).toArray();
    for (Term term : plan.problem().terms()) {
      if (term instanceof LinearTerm linear) {
        noise +=
            Rays.magnitude(Row.dense(linear.coefficients()), shaken)
                + error * Math.abs(linear.constant());
      } else if (term instanceof SquaredNorm norm) {
        noise += new SquaredNorm(norm.weights(), new double[x.length]).value(shaken);
      } else if (term instanceof Quadratic quadratic) {
        // x'Qx is a sum of products that cancel, each rounded at its own size.
        noise +=
            quadratic.weight()
                * LAST_DIGITS
                * quadratic.matrix().factor().stream()
                    .mapToDouble(row -> Math.pow(Rays.magnitude(row, x), 2))
                    .sum();
      } else {
        noise += term.value(shaken);
      }
    }
    for (int l = 0; l < plan.losses().size(); l++) {
      MeanLoss term = plan.losses().get(l);
      double sum = 0;
      for (LossRow row : restricted.samples().get(l).rows()) {
        sum += row.inflatedWeight() * noise(term.loss(), row, error);
      }
      noise += term.scale(statistics) * sum;
    }
    int families = plan.families().size();
    for (int f = 0; f < restricted.kept().size(); f++) {
      RowTerm term =
          f < families ? plan.families().get(f).term() : plan.customLosses().get(f - families);
      // A user's loss is measured by its first cut, since later ones may come from very far away.
      Stream<KeptRow> rows =
          restricted.kept().get(f).stream().limit(f < families ? Long.MAX_VALUE : 1);
      noise +=
          term == null
              ? 0
              : term.scale(statistics)
                  * error
                  * rows.mapToDouble(KeptRow::boundSize).max().orElse(0);
    }
    return noise;
  }

  private static double noise(Loss loss, LossRow row, double error) {
    if (!(loss instanceof KinkedLoss kinked)) {
      return error;
    }
    double kink = kinked.kink(row.target());
    double shift = error * Math.abs(kink);
    double span = kinked.highSlope(row.target()) - kinked.lowSlope(row.target());
    return shift
        * (kinked.rounding() == 0
            ? span
            : Math.min(span, Math.abs(row.slope()) + shift / kinked.rounding()));
  }
}
