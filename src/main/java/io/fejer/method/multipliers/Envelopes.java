package io.fejer.method.multipliers;

import io.fejer.curvature.Cost;
import io.fejer.curvature.Products;
import io.fejer.linalg.Cores;
import io.fejer.linalg.Vectors;
import io.fejer.method.Listing;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.Offset;
import io.fejer.model.loss.Tangent;
import io.fejer.model.rows.Block;
import org.jspecify.annotations.Nullable;

/** The rows of one loss or one constraint in a block, as smooth functions of their fits. */
abstract sealed class Envelopes permits SmoothRows, AugmentedRows {
  final Block block;
  final double[] weights;
  private final double[] offsets;
  private double[] weighted = {};

  /** Takes the loss, or null for a constraint. */
  Envelopes(Block block, @Nullable MeanLoss term, double scale) {
    this.block = block;
    weights = Vectors.filled(block.rows(), scale);
    offsets = new double[term == null || term.offset() == null ? 0 : block.rows()];
    if (term != null) {
      for (int i = 0; !term.rowWeight().equalsOne() && i < weights.length; i++) {
        weights[i] *= term.rowWeight().at(block, i);
      }
      Offset.addTo(offsets, term.offset(), block);
    }
  }

  /** The slope of each row before its weight, and its curvature after it. */
  record Derivatives(double[] slopes, double[] curvatures) {}

  final double[] fits(double[] x) {
    double[] fits = Products.of(block.matrix(), x);
    Vectors.addScaled(fits, 1, offsets);
    return fits;
  }

  /** Some slopes times their weights, in an array that the next call fills again. */
  final double[] weighted(double[] slopes) {
    weighted = weighted.length == weights.length ? weighted : new double[weights.length];
    for (int i = 0; i < weights.length; i++) {
      weighted[i] = weights[i] * slopes[i];
    }
    return weighted;
  }

  /** Takes a tangent of the caller's, which it may fill. */
  abstract double slope(int i, double fit, Tangent tangent);

  /** The parts in which the cores share the rows. A block of the usual size is one. */
  final int parts() {
    return Cores.parts(weights.length * Cost.ROW / Cost.ENTRY, 0);
  }

  final int startOf(int part) {
    return (int) ((long) weights.length * part / parts());
  }

  /** Adds the rows at x to the totals, and lists the multipliers that do not follow the rule. */
  abstract Derivatives evaluate(double[] x, Totals totals, Listing listing);

  /** Each row's weighted curvature where it has any. It adds to the {@link Survey}'s two sums. */
  abstract double[] survey(double[] x, double[] sums);

  /** The slope of their sum, after a length of some moves. */
  final double slopeAlong(double[] fits, double[] moves, double length) {
    double[] total = new double[1];
    Cores.sum(
        parts(),
        total,
        (sum, part) -> sum[0] = slopeAlong(fits, moves, length, startOf(part), startOf(part + 1)));
    return total[0];
  }

  private double slopeAlong(double[] fits, double[] moves, double length, int from, int to) {
    Tangent tangent = new Tangent();
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum +=
          moves[i] == 0 || weights[i] == 0
              ? 0
              : weights[i] * moves[i] * slope(i, fits[i] + length * moves[i], tangent);
    }
    return sum;
  }
}
