package io.fejer.method.workingset;

import io.fejer.model.constraint.ConstraintRow;
import java.util.List;

/**
 * What a pass at the trial point came to.
 *
 * @param point unjudged if the pass was late
 * @param kept each family's rows, with the new ones
 * @param violatesNewRows whether a row that was not kept is violated beyond rounding
 * @param isLate whether some partitions answered at earlier points. Their rows and tangents are as
 *     valid as any, but nothing is learnt of the trial point, and no certificate can name them.
 */
record Separation(
    EvaluatedPoint point,
    List<LossSample> samples,
    List<List<ConstraintRow>> kept,
    boolean violatesNewRows,
    boolean isLate) {}
