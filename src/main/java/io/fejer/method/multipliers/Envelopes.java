package io.fejer.method.multipliers;

import io.fejer.certificate.Multipliers;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.Tangent;
import io.fejer.model.rows.Block;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one block, as smooth functions of their fits t. A row with a kink or with bounds
 * enters the augmented Lagrangian as
 *
 * <pre>
 * the largest over s from low to high of  s (t - edge(s)) - (s - y)^2 / (2 sigma),
 * </pre>
 *
 * where y is its multiplier, and the edge is its upper bound for s > 0 and its lower one otherwise.
 * The s that attains this is its slope, and its next multiplier.
 */
final class Envelopes {
  final double[] weights = new double[Block.MAX_ROWS];
  final double[] targets = new double[Block.MAX_ROWS];
  final double[] centers = new double[Block.MAX_ROWS];
  final double[] lowers = new double[Block.MAX_ROWS];
  final double[] uppers = new double[Block.MAX_ROWS];
  final double[] lows = new double[Block.MAX_ROWS];
  final double[] highs = new double[Block.MAX_ROWS];
  final double[] sigmas = new double[Block.MAX_ROWS];
  private final Tangent tangent = new Tangent();

  /** The loss, if it is smooth and not of that form. */
  @Nullable Loss smooth;

  /** What {@link #evaluate} found, before the row's weight. */
  double value;

  double slope;
  double curvature;

  void set(int i, double lower, double upper, double low, double high, double sigma) {
    lowers[i] = lower;
    uppers[i] = upper;
    lows[i] = low;
    highs[i] = high;
    sigmas[i] = sigma;
  }

  /** Gives the block's listed rows their multipliers. */
  void overrule(Block block, Multipliers.Slopes center) {
    long[] positions = center.positions();
    int found = Arrays.binarySearch(positions, block.position());
    for (int n = found < 0 ? -found - 1 : found;
        n < positions.length && positions[n] < block.position() + block.rows();
        n++) {
      centers[(int) (positions[n] - block.position())] = center.slopes()[n];
    }
  }

  double slope(int i, double fit) {
    if (smooth != null) {
      return smooth.slope(fit, targets[i]);
    }
    double above = centers[i] + sigmas[i] * (fit - uppers[i]);
    double below = centers[i] + sigmas[i] * (fit - lowers[i]);
    return above > 0 ? Math.min(above, highs[i]) : below < 0 ? Math.max(below, lows[i]) : 0;
  }

  void evaluate(int i, double fit) {
    if (smooth != null) {
      smooth.tangent(fit, targets[i], 0, tangent);
      value = tangent.value;
      slope = tangent.slope;
      curvature = tangent.curvature;
      return;
    }
    slope = slope(i, fit);
    double move = slope - centers[i];
    value =
        (slope == 0 ? 0 : slope * (fit - (slope > 0 ? uppers[i] : lowers[i])))
            - move * move / (2 * sigmas[i]);
    boolean inside = slope > lows[i] && slope < highs[i] && (slope != 0 || lowers[i] == uppers[i]);
    curvature = inside ? sigmas[i] : 0;
  }
}
