package io.fejer.model.loss;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.io.Serializable;

/**
 * A conditional value at risk, the mean of the largest 1 - level share of the residuals r. It is
 * the least over a threshold v of
 *
 * <pre>
 * v + mean of max(0, r - v) / (1 - level),
 * </pre>
 *
 * and the level's quantile of r attains that (Rockafellar and Uryasev, "Optimization of conditional
 * value-at-risk", 2000). So v is one more variable of the problem, which users never see.
 *
 * @param shortfall the second term, on rows that have a coefficient 1 for the threshold
 * @param threshold the position of v among the variables
 */
@JsonTypeName("tail")
public record Tail(MeanLoss shortfall, double level, int threshold) implements Serializable {}
