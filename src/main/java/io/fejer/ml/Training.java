package io.fejer.ml;

import io.fejer.api.Condition;
import io.fejer.api.ConvexProblem;
import io.fejer.api.Objective;
import io.fejer.api.Rows;
import io.fejer.model.BadInputException;
import io.fejer.model.Variables;
import io.fejer.table.DatasetSource;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.spark.ml.param.DoubleArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.sql.Dataset;

/** The problem that an estimator's parameters state on a dataset. */
final class Training {
  private static final String TABLE = "the training data";

  private final ConstrainedEstimator<?, ?> estimator;
  private final boolean hasIntercept;
  private final int features;
  private final Rows rows;

  Training(ConstrainedEstimator<?, ?> estimator, Dataset<?> dataset) {
    this.estimator = estimator;
    hasIntercept = (Boolean) estimator.getOrDefault(estimator.fitIntercept());
    String column = estimator.getOrDefault(estimator.featuresCol());
    features = new DatasetSource(TABLE, dataset).width(column);
    Rows plain = Rows.of(TABLE, dataset).features(column);
    rows = hasIntercept ? plain.withIntercept() : plain;
  }

  ConvexProblem problem() {
    ConvexProblem problem =
        ConvexProblem.over(Variables.numbered(features).names().toArray(String[]::new))
            .inBox(
                bounds(
                    estimator.lowerBoundsOnCoefficients(),
                    estimator.lowerBoundOnIntercept(),
                    Double.NEGATIVE_INFINITY),
                bounds(
                    estimator.upperBoundsOnCoefficients(),
                    estimator.upperBoundOnIntercept(),
                    Double.POSITIVE_INFINITY))
            .stop(stop());
    return constrained(withObjective(problem));
  }

  private ConvexProblem withObjective(ConvexProblem empty) {
    Objective loss = estimator.loss(rows, estimator.getOrDefault(estimator.labelCol()));
    String weights = estimator.getOrDefault(estimator.weightCol());
    ConvexProblem problem = empty.minimize(weights.isEmpty() ? loss : loss.rowWeight(weights));
    double l1 = number(estimator.regParam()) * number(estimator.elasticNetParam());
    double l2 = number(estimator.regParam()) * (1 - number(estimator.elasticNetParam())) / 2;
    problem = l1 == 0 ? problem : problem.minimize(Objective.l1().weight(l1));
    return l2 == 0 ? problem : problem.minimize(Objective.squaredNorm().weight(l2));
  }

  /** The bounds on the fitted values come last, so that constraint n is subject-to[n]. */
  private ConvexProblem constrained(ConvexProblem free) {
    ConvexProblem problem = free;
    for (double[] row : estimator.getOrDefault(estimator.linearConstraints())) {
      int count = row.length - 2;
      if (count != features && !(hasIntercept && count == features + 1)) {
        throw new BadInputException(
            "a linear constraint has %d weights, but there are %d features"
                .formatted(count, features));
      }
      problem =
          problem.subjectTo(
              Condition.linear(Arrays.copyOfRange(row, 1, count + 1))
                  .atLeast(row[0])
                  .atMost(row[count + 1]));
    }
    double lower = number(estimator.lowerBoundOnFitted());
    double upper = number(estimator.upperBoundOnFitted());
    return lower == Double.NEGATIVE_INFINITY && upper == Double.POSITIVE_INFINITY
        ? problem
        : problem.subjectTo(Condition.linear(rows).atLeast(lower).atMost(upper));
  }

  private double[] bounds(DoubleArrayParam onCoefficients, DoubleParam onIntercept, double none) {
    double[] given =
        estimator.isDefined(onCoefficients)
            ? estimator.getOrDefault(onCoefficients)
            : DoubleStream.generate(() -> none).limit(features).toArray();
    if (given.length != features) {
      throw new BadInputException(
          "%s has %d values, but there are %d features"
              .formatted(onCoefficients.name(), given.length, features));
    }
    if (!hasIntercept && number(onIntercept) != none) {
      throw new BadInputException(onIntercept.name() + " is set, but fitIntercept is false");
    }
    return hasIntercept
        ? DoubleStream.concat(Arrays.stream(given), DoubleStream.of(number(onIntercept))).toArray()
        : given;
  }

  private Map<String, Number> stop() {
    return Map.of(
        "gap",
        number(estimator.tol()),
        "iterations",
        (Integer) estimator.getOrDefault(estimator.maxIter()));
  }

  private double number(DoubleParam parameter) {
    return (Double) estimator.getOrDefault(parameter);
  }
}
