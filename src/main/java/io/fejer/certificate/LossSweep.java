package io.fejer.certificate;

import io.fejer.design.Exact;
import io.fejer.linalg.Rounding;
import io.fejer.linalg.Vectors;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.Offset;
import io.fejer.model.loss.Tangent;
import io.fejer.model.rows.Block;
import java.util.Arrays;

/** Adds the rows of one loss to its {@link LossAudit}, block by block. */
final class LossSweep {
  /** Arrays for the rows of one block, and the part of x whose rounding is excused. */
  record Scratch(double[] x, double[] near, boolean isFar, double[][] arrays) {
    static Scratch at(double[] x) {
      boolean isFar = Vectors.largestMagnitude(x) > Allowance.FAR;
      return new Scratch(
          x, Allowance.within(Allowance.FAR, x), isFar, new double[4][Block.MAX_ROWS]);
    }
  }

  private final MeanLoss term;
  private final Loss loss;
  private final Multipliers.Slopes multipliers;
  private final Scratch scratch;
  private final LossAudit found;
  private final boolean hasRule;

  /** Whether the rule is at another point than x. */
  private final boolean isElsewhere;

  private final double[] fits;
  private final double[] slopes;
  private final double[] sizes;
  private final double[] nearSizes;
  private final Tangent tangent = new Tangent();

  /** The place among the listed rows of the next one. */
  private int next;

  LossSweep(MeanLoss term, Multipliers.Slopes multipliers, Scratch scratch, LossAudit found) {
    this.term = term;
    this.multipliers = multipliers;
    this.scratch = scratch;
    this.found = found;
    loss = term.loss();
    hasRule = multipliers.point().length > 0;
    isElsewhere = hasRule && !Arrays.equals(multipliers.point(), scratch.x);
    fits = scratch.arrays[0];
    slopes = scratch.arrays[1];
    sizes = scratch.arrays[2];
    nearSizes = scratch.arrays[scratch.isFar ? 3 : 2];
  }

  void take(Block block) {
    term.fits(block, scratch.x, fits);
    block.matrix().magnitudes(scratch.x, sizes);
    if (scratch.isFar) {
      block.matrix().magnitudes(scratch.near, nearSizes);
    }
    if (isElsewhere) {
      // Each row's fit under the rule waits where its slope will be.
      term.fits(block, multipliers.point(), slopes);
    }
    int place = Arrays.binarySearch(multipliers.positions(), block.position());
    next = place < 0 ? -place - 1 : place;
    // Summing by block keeps the rounding of a billion terms small.
    Gap value = new Gap();
    for (int i = 0, rows = block.rows(); i < rows; i++) {
      slopes[i] = take(block, i, value);
    }
    found.value.add(value, 1);
    if (hasRule) {
      found.ruled.addRowsAndMagnitudes(block.matrix(), slopes);
    }
  }

  /** Returns the weighted slope by which the row is still to be added to the columns. */
  private double take(Block block, int i, Gap value) {
    double target = term.target().at(block, i);
    double weight = term.rowWeight().at(block, i);
    double offset = Offset.of(term.offset(), block, i);
    double ofTarget = loss.targetMagnitude(target);
    boolean cancels = sizes[i] > Exact.CANCELS * (Math.abs(fits[i]) + ofTarget);
    double fit = cancels ? Exact.dot(block.matrix().row(i), scratch.x, offset) : fits[i];
    double rowValue = loss.value(fit, target);
    double size = nearSizes[i] + Math.abs(offset) + ofTarget;
    double error = weight * loss.roundingError(Rounding.FEW * size, target);
    value.add(weight * rowValue, error);
    double zero = loss.roundingError(Allowance.ZERO * size, target);
    found.zeroLevel += weight * (rowValue < zero ? rowValue : zero);
    long[] positions = multipliers.positions();
    if (next < positions.length && positions[next] == block.position() + i) {
      found.listed.all().add(new Evidence.LossRow(block.matrix().row(i), target, offset, weight));
      next++;
      return 0;
    }
    double ruling = isElsewhere ? slopes[i] : fits[i];
    if (hasRule) {
      loss.tangent(ruling, target, multipliers.smoothing(), tangent);
    }
    // Far from where it touches, a tangent's height cancels, so its slope alone is used.
    boolean isRemote = isElsewhere && !(Math.abs(ruling - fit) <= 1);
    double gap = isRemote ? loss.gap(fit, tangent.slope, target) : rowValue - tangent.at(fit);
    found.ruledGap.add(weight * gap, error);
    double slope = weight * tangent.slope;
    found.ruledGap.ofTargets += Rounding.FEW * Math.abs(slope) * ofTarget;
    if (cancels) {
      Exact.add(found.ruled, block.matrix().row(i), slope);
    }
    return cancels ? 0 : slope;
  }
}
