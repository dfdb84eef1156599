package io.fejer.method.workingset;

import io.fejer.model.loss.MeanLoss;
import java.io.Serializable;

/**
 * How a pass samples a loss.
 *
 * @param rounding the rounding of the kink: the loss's own, or a tiny one that spreads tied rows;
 *     for the logistic loss, the value below which a row counts as separated
 * @param probes directions whose products with a row reveal its leverage; see {@link Probes}
 * @param uniform whether the point says nothing of where the optimum is
 * @param reach about how far the next step will move a fitted value; positive
 * @param rows the rows wanted in all
 * @param part the rows that one partition may return
 */
record LossQuery(
    MeanLoss term,
    double rounding,
    double[][] probes,
    boolean uniform,
    double reach,
    int rows,
    int part,
    long key)
    implements Serializable {}
