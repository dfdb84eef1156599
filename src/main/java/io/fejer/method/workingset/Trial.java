package io.fejer.method.workingset;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.fejer.linalg.Vectors;

/**
 * The next point to pass over, and what the master problem predicts there.
 *
 * @param expected the predicted objective
 * @param linearizationError how far the losses' model lies above their tangents at the center
 * @param descent how far the rest of the objective falls; a true error below this is a gain
 * @param overshoot the true error over the descent for the longer step before this one, if any
 * @param factors each loss's factor in the Lagrangian that the step minimizes, and in those errors
 */
record Trial(
    @JsonProperty("x") double[] x,
    @JsonProperty("kind") Kind kind,
    @JsonProperty("expected") double expected,
    @JsonProperty("linearizationError") double linearizationError,
    @JsonProperty("descent") double descent,
    @JsonProperty("overshoot") double overshoot,
    @JsonProperty("factors") double[] factors) {
  /** How a point was chosen. */
  enum Kind {
    /** A start that says nothing of where the optimum is. */
    @JsonProperty("cold start")
    COLD_START,
    @JsonProperty("warm start")
    WARM_START,
    /** It becomes the center whatever is found there. */
    @JsonProperty("guess")
    GUESS,
    @JsonProperty("step")
    STEP,
    /** A step that the trust region held back. */
    @JsonProperty("boxed")
    BOXED,
    /** The optimum, unless it violates a row that is not kept. */
    @JsonProperty("candidate")
    CANDIDATE
  }

  /** A step must gain at least a tenth of what a model without curvature would promise. */
  private static final double SUFFICIENT = 0.9;

  /** Or it must do about as well as its own model did. */
  private static final double AS_MODELLED = 1.1;

  /** Shortening a step has stopped helping if it leaves this share of the overshoot. */
  private static final double NO_HELP = 0.7;

  private static final double SHORTEST = 0.1;
  private static final double LONGEST = 0.5;

  /** A point that comes with no prediction. */
  static Trial unconditional(double[] x, Kind kind) {
    return new Trial(
        x,
        kind,
        0,
        Double.POSITIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        new double[0]);
  }

  boolean isStart() {
    return kind == Kind.COLD_START || kind == Kind.WARM_START;
  }

  boolean hasPrediction() {
    return !isStart() && kind != Kind.GUESS;
  }

  /**
   * Whether the losses rose little enough for this to become the center. A shortened step is also
   * taken when shortening has stopped helping, as it does at a kink: its fresh sample is then what
   * is needed.
   */
  boolean accepts(double trueError, double noise) {
    return trueError <= Math.max(SUFFICIENT * descent, AS_MODELLED * linearizationError) + noise
        || (trueError / descent > NO_HELP * overshoot && overshoot < Double.MAX_VALUE);
  }

  /** The part of this step that minimizes a parabola through the true error. */
  Trial shortened(EvaluatedPoint center, double trueError) {
    double share = Math.max(SHORTEST, Math.min(LONGEST, descent / trueError / 2));
    return new Trial(
        Vectors.plus(center.x(), share, Vectors.minus(x, center.x())),
        Kind.STEP,
        center.objective() - share * descent / 2,
        0,
        share * descent,
        Math.min(trueError / descent, Double.MAX_VALUE),
        factors);
  }
}
