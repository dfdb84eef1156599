package io.fejer.method.workingset;

import io.fejer.model.constraint.ConstraintRow;
import java.util.List;

/**
 * What a pass at the trial point came to.
 *
 * @param point unjudged if the pass was rough
 * @param kept each family's rows, with the new ones
 * @param violatesNewRows whether a row that was not kept is violated beyond rounding
 * @param isRough whether some partitions answered at earlier points, or for a loss's {@linkplain
 *     Plan#at opening}. That serves for a step, but nothing is learnt of the trial point, and no
 *     certificate can rest on it.
 */
record Separation(
    EvaluatedPoint point,
    List<LossSample> samples,
    List<List<ConstraintRow>> kept,
    boolean violatesNewRows,
    boolean isRough) {}
