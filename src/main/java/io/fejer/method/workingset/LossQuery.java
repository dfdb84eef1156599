package io.fejer.method.workingset;

import io.fejer.model.loss.Loss;
import io.fejer.model.loss.MeanLoss;
import java.io.Serializable;

/**
 * How a pass samples a loss.
 *
 * @param smoothing how far below the loss its {@linkplain Loss#tangent tangents} may lie
 * @param probes directions whose products with a row reveal its leverage
 * @param uniform whether the point says nothing of where the optimum is
 * @param sumsHessian whether the exact Hessian is wanted too
 * @param move about how far the next step will move a fitted value; positive
 * @param rows the rows wanted in all
 * @param quota the rows that one partition may return
 */
record LossQuery(
    MeanLoss term,
    double smoothing,
    double[][] probes,
    boolean uniform,
    boolean sumsHessian,
    double move,
    int rows,
    int quota,
    long key)
    implements Serializable {}
