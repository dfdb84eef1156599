package io.fejer.model.loss;

import com.fasterxml.jackson.annotation.JsonTypeName;
import io.fejer.linalg.Row;
import java.io.Serializable;

/**
 * The constraint that a loss over all rows is at most a limit.
 *
 * @param name the job's entry
 * @param threshold the variable that is added to the loss to give a {@link Tail}, or -1
 */
@JsonTypeName("loss-limit")
public record LossLimit(String name, MeanLoss term, int threshold, double upper)
    implements Serializable {
  /** The coefficients of the part that needs no rows. */
  public Row linearPart() {
    return threshold < 0 ? Row.dense(new double[0]) : Row.single(threshold, 1);
  }

  /** How far the limit is exceeded at x, given the term's value there. */
  public double excess(double[] x, double termValue) {
    return linearPart().dot(x) + termValue - upper;
  }

  /** What the excess over a limit is divided by to give a violation. */
  public static double scale(double upper) {
    return upper == 0 ? 1 : Math.abs(upper);
  }

  /** It is NaN if the value is. */
  public double violation(double[] x, double termValue) {
    return Math.max(0, excess(x, termValue) / scale(upper));
  }
}
