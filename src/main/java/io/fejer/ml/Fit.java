package io.fejer.ml;

import io.fejer.api.Solution;
import io.fejer.model.BadInputException;
import io.fejer.solve.Status;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;

/**
 * What a model keeps of a solution.
 *
 * @param lines one, or one for each of several quantiles
 * @param levels those quantiles, or none
 */
record Fit(
    List<Line> lines,
    double[] levels,
    Status status,
    double objective,
    double gap,
    double maxViolation)
    implements Serializable {

  /** One set of coefficients. */
  record Line(double[] coefficients, double intercept) implements Serializable {
    double at(Vector features) {
      if (features.size() != coefficients.length) {
        throw new BadInputException(
            "the model has %d features, but the row has %d"
                .formatted(coefficients.length, features.size()));
      }
      return features.dot(Vectors.dense(coefficients)) + intercept;
    }
  }

  static Fit of(Solution solution, double[] levels, boolean hasIntercept) {
    double[] x = solution.values();
    int copies = Math.max(1, levels.length);
    int width = x.length / copies;
    int features = width - (hasIntercept ? 1 : 0);
    List<Line> lines =
        IntStream.range(0, copies)
            .mapToObj(
                copy ->
                    new Line(
                        Arrays.copyOfRange(x, copy * width, copy * width + features),
                        hasIntercept ? x[copy * width + features] : 0))
            .toList();
    return new Fit(
        lines,
        levels,
        solution.status(),
        solution.objective(),
        solution.gap(),
        solution.maxViolation());
  }

  int features() {
    return lines.get(0).coefficients.length;
  }

  /** The only line, or that of the level nearest to this one, and of two the lower. */
  Line nearest(double level) {
    int best = 0;
    for (int n = 1; n < levels.length; n++) {
      best = level > (levels[n - 1] + levels[n]) / 2 ? n : best;
    }
    return lines.get(best);
  }
}
