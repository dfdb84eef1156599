package io.fejer.method.multipliers;

import io.fejer.linalg.Cores;
import io.fejer.method.Listing;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.Tangent;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.Column;
import java.util.Arrays;

/** The rows of a loss without a sharp kink, which are their own envelopes. */
final class SmoothRows extends Envelopes {
  private final Loss loss;
  private final Column target;
  private final double smoothing;
  private double[] lastCurvatures = {};

  /** A row whose loss is below the smoothing is as good as separated, and counts as flat. */
  SmoothRows(Block block, MeanLoss term, double scale, double smoothing) {
    super(block, term, scale);
    loss = term.loss();
    target = term.target();
    this.smoothing = smoothing;
  }

  @Override
  double slope(int i, double fit, Tangent tangent) {
    loss.tangent(fit, target.at(block, i), smoothing, tangent);
    return tangent.slope;
  }

  @Override
  Derivatives evaluate(double[] x, Totals totals, Listing listing) {
    // A parabola's curvatures are the same everywhere, so one array serves for all points.
    if (loss.shape() != Loss.Shape.SQUARE || lastCurvatures.length == 0) {
      lastCurvatures = new double[weights.length];
    }
    Derivatives found = new Derivatives(fits(x), lastCurvatures);
    Totals[] ofParts = new Totals[parts()];
    Cores.run(
        ofParts.length,
        part -> {
          ofParts[part] = part == 0 ? totals : new Totals();
          evaluate(startOf(part), startOf(part + 1), found, ofParts[part]);
        });
    Arrays.stream(ofParts).skip(1).forEach(totals::add);
    return found;
  }

  private void evaluate(int from, int to, Derivatives found, Totals totals) {
    Tangent tangent = new Tangent();
    for (int i = from; i < to; i++) {
      if (weights[i] > 0) {
        evaluate(i, tangent, found, totals);
      } else {
        found.slopes()[i] = 0;
      }
    }
  }

  private void evaluate(int i, Tangent tangent, Derivatives found, Totals totals) {
    double fit = found.slopes()[i];
    found.slopes()[i] = slope(i, fit, tangent);
    boolean vanished = tangent.slope == 0 && tangent.value > 0 && tangent.at(fit) == 0;
    // Only a link's fits have no units, in which a slope can be set against a curvature.
    double curvature =
        loss.shape() == Loss.Shape.CURVED ? tangent.dampedCurvature() : tangent.curvature;
    found.curvatures()[i] = tangent.distance > 0 ? 0 : weights[i] * curvature;
    totals.value += weights[i] * tangent.value;
    totals.gap += vanished ? weights[i] * tangent.value : 0;
    totals.addLoss(weights[i], tangent.value, tangent.distance == 0);
  }

  @Override
  double[] survey(double[] x, double[] sums) {
    double[] curvatures = fits(x);
    Cores.run(
        parts(),
        part -> {
          Tangent tangent = new Tangent();
          for (int i = startOf(part), end = startOf(part + 1); i < end; i++) {
            slope(i, curvatures[i], tangent);
            curvatures[i] = weights[i] * tangent.curvature;
          }
        });
    return curvatures;
  }
}
