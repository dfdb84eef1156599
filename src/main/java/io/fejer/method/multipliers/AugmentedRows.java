package io.fejer.method.multipliers;

import io.fejer.certificate.Multipliers;
import io.fejer.linalg.Vectors;
import io.fejer.method.Excess;
import io.fejer.method.Listing;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.PiecewiseQuadratic;
import io.fejer.model.loss.Tangent;
import io.fejer.model.rows.Block;
import java.util.Arrays;

/**
 * Rows with a kink or with bounds. Each enters the augmented Lagrangian as
 *
 * <pre>
 * the largest over s from low to high of  s (t - edge(s)) - (s - y)^2 / (2 sigma),
 * </pre>
 *
 * where t is its fit, y is its multiplier, and the edge is its upper bound for s > 0 and its lower
 * one otherwise. The s that attains this is its slope, and its next multiplier.
 */
final class AugmentedRows extends Envelopes {
  private final boolean isLoss;
  private final double[] lowers = new double[weights.length];
  private final double[] uppers = new double[weights.length];
  private final double[] lows = Vectors.filled(weights.length, Double.NEGATIVE_INFINITY);
  private final double[] highs = Vectors.filled(weights.length, Double.POSITIVE_INFINITY);
  private final double[] centers = new double[weights.length];
  private final double[] sigmas;

  AugmentedRows(Block block, MeanLoss term, double scale, Multipliers.Slopes center, double sigma) {
    super(block, term, scale);
    isLoss = true;
    sigmas = Vectors.filled(weights.length, sigma);
    double[] fits = center.point().length > 0 ? fits(center.point()) : null;
    for (int i = 0; i < weights.length; i++) {
      PiecewiseQuadratic own = term.loss().near(0, term.target().at(block, i));
      lowers[i] = uppers[i] = own.kink();
      lows[i] = own.low();
      highs[i] = own.high();
      centers[i] = fits == null ? 0 : ruled(i, fits[i]);
    }
    overrule(center);
  }

  /**
   * A row's penalty is sigma over its squared length in the units, so that its scale has no effect.
   */
  AugmentedRows(
      Block block,
      Constraint.RowBounds bounds,
      Multipliers.Slopes center,
      double sigma,
      double[] units) {
    super(block, null, 1);
    isLoss = false;
    sigmas = new double[weights.length];
    double[] lengths = block.matrix().productNorms(units);
    for (int i = 0; i < weights.length; i++) {
      double length = lengths[i];
      lowers[i] = bounds.lower().at(block, i);
      uppers[i] = bounds.upper().at(block, i);
      sigmas[i] = length > 0 ? sigma / length / length : sigma;
    }
    overrule(center);
  }

  /** Gives the listed rows their multipliers. */
  private void overrule(Multipliers.Slopes center) {
    long[] positions = center.positions();
    int found = Arrays.binarySearch(positions, block.position());
    for (int n = found < 0 ? -found - 1 : found;
        n < positions.length && positions[n] < block.position() + block.rows();
        n++) {
      centers[(int) (positions[n] - block.position())] = center.slopes()[n];
    }
  }

  /** The multiplier that a row has at this fit if a certificate does not list it. */
  private double ruled(int i, double fit) {
    return !isLoss ? 0 : fit > uppers[i] ? highs[i] : fit < lowers[i] ? lows[i] : 0;
  }

  @Override
  double slope(int i, double fit, Tangent unused) {
    return slope(i, fit);
  }

  private double slope(int i, double fit) {
    double above = centers[i] + sigmas[i] * (fit - uppers[i]);
    double below = centers[i] + sigmas[i] * (fit - lowers[i]);
    return above > 0
        ? (above < highs[i] ? above : highs[i])
        : below < 0 ? (below > lows[i] ? below : lows[i]) : 0;
  }

  @Override
  Derivatives evaluate(double[] x, Totals totals, Listing listing) {
    Derivatives found = new Derivatives(fits(x), new double[weights.length]);
    for (int i = 0; i < weights.length; i++) {
      evaluate(i, x, found, totals, listing);
    }
    return found;
  }

  private void evaluate(int i, double[] x, Derivatives found, Totals totals, Listing listing) {
    double fit = found.slopes()[i];
    double slope = slope(i, fit);
    double line = slope == 0 ? 0 : slope * (fit - (slope > 0 ? uppers[i] : lowers[i]));
    double movement = (slope - centers[i]) * (slope - centers[i]) / (2 * sigmas[i]);
    boolean inside = slope > lows[i] && slope < highs[i] && (slope != 0 || lowers[i] == uppers[i]);
    double loss = isLoss ? ruled(i, fit) * (fit - uppers[i]) : 0;
    found.slopes()[i] = slope;
    found.curvatures()[i] = inside ? weights[i] * sigmas[i] : 0;
    totals.value += weights[i] * (line - movement);
    totals.movement += weights[i] * movement;
    totals.gap += weights[i] * (loss - line);
    totals.addLoss(weights[i], loss, inside);
    if (slope != ruled(i, fit)) {
      listing.add(block.position() + i, slope);
    }
    double excess = isLoss ? 0 : Math.max(fit - uppers[i], lowers[i] - fit);
    totals.violation =
        excess > 0
            ? Math.max(totals.violation, Excess.ofRow(excess, block.matrix(), i, x))
            : totals.violation;
  }

  @Override
  double[] survey(double[] x, double[] sums) {
    double[] fits = fits(x);
    for (int i = 0; i < fits.length; i++) {
      double distance = Math.min(Math.abs(fits[i] - lowers[i]), Math.abs(fits[i] - uppers[i]));
      if (Double.isFinite(distance) && distance > 0) {
        sums[0] += weights[i];
        sums[1] += weights[i] * Math.log(distance * Math.sqrt(sigmas[i]));
      }
    }
    return Vectors.times(weights, sigmas);
  }
}
