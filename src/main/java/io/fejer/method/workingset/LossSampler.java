package io.fejer.method.workingset;

import io.fejer.linalg.Draws;
import io.fejer.linalg.Matrix;
import io.fejer.linalg.Vectors;
import io.fejer.model.loss.KinkedLoss;
import io.fejer.model.loss.LogisticLoss;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.rows.Block;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Builds one partition's {@link LossSample}. */
final class LossSampler {
  /** Two probes give a rough leverage, so no row's is taken to be far below the mean of 1. */
  private static final double LEAST_LEVERAGE = 0.5;

  private final LossQuery query;
  private final MeanLoss term;
  private final double[] x;

  /** x, and then the probes. */
  private final double[][] vectors;

  private final double[][] products;
  private final double[] fits;
  private final double[] leverages = new double[Block.MAX_ROWS];
  private final double[] scratch = new double[Block.MAX_ROWS];
  private final double[] thresholds = Strata.openThresholds();
  private final double[] gradient;
  private List<LossRow> rows = new ArrayList<>();
  private double value;
  private double linear;
  private double squares;
  private long count;

  LossSampler(LossQuery query, double[] x) {
    this.query = query;
    this.x = x;
    term = query.term();
    gradient = new double[x.length];
    vectors = Stream.concat(Stream.of(x), Arrays.stream(query.probes())).toArray(double[][]::new);
    products = new double[vectors.length][Block.MAX_ROWS];
    fits = products[0];
  }

  void take(Block block) {
    Matrix matrix = block.matrix();
    int size = block.rows();
    matrix.multiplyEach(vectors, products);
    Arrays.fill(leverages, 0, size, LEAST_LEVERAGE);
    for (int v = 1; v < vectors.length; v++) {
      double[] along = products[v];
      for (int i = 0; i < size; i++) {
        leverages[i] += along[i] * along[i];
      }
    }
    if (term.loss() instanceof KinkedLoss kinked) {
      takeKinked(block, kinked);
    } else {
      takeLogistic(block);
    }
    // Summing by block keeps the rounding of a billion terms small.
    double[] sum = new double[x.length];
    matrix.addRows(scratch, sum);
    Vectors.addScaled(gradient, 1, sum);
    if (rows.size() > 2 * query.part()) {
      rows = Strata.thin(rows, query.part(), thresholds);
    }
  }

  private void takeKinked(Block block, KinkedLoss loss) {
    double rounding = query.rounding();
    double sumValue = 0;
    double sumLinear = 0;
    double sumSquares = 0;
    int size = block.rows();
    for (int i = 0; i < size; i++) {
      double target = term.target().at(block, i);
      double weight = term.rowWeight().at(block, i);
      double low = loss.lowSlope(target);
      double high = loss.highSlope(target);
      double distance = fits[i] - loss.kink(target);
      double slope = KinkedLoss.slopeAt(distance, low, high, rounding);
      double beyond = Math.abs(distance - rounding * slope);
      boolean flat = beyond > 0 && (slope == low || slope == high);
      // Only a flat row under no rounding of its own is sure to have the slope of the true loss.
      sumValue +=
          weight * (flat && loss.rounding() == 0 ? slope * distance : loss.value(fits[i], target));
      sumLinear += weight * slope * distance;
      sumSquares += weight * slope * slope / 2;
      scratch[i] = weight * slope;
      if (flat && !query.uniform()) {
        int stratum =
            Strata.flat(
                beyond / (query.reach() * Math.sqrt(leverages[i])),
                2 * Math.abs(slope) > high - low);
        offer(block, i, slope, stratum, weight * leverages[i] / (beyond + query.reach() / 8));
      } else {
        offer(block, i, slope, Strata.CURVED, weight * leverages[i]);
      }
    }
    value += sumValue;
    linear += sumLinear;
    squares += sumSquares;
  }

  private void takeLogistic(Block block) {
    double sum = 0;
    double sumLinear = 0;
    int size = block.rows();
    for (int i = 0; i < size; i++) {
      double sign = term.target().at(block, i) > 0 ? 1 : -1;
      double weight = term.rowWeight().at(block, i);
      double margin = sign * fits[i];
      // One exponential serves the value, the slope and the curvature.
      double odds = Math.exp(-Math.abs(margin));
      double likelier = 1 / (1 + odds);
      double loss = Math.max(0, -margin) + LogisticLoss.log1p(odds);
      // Zero serves as the tangent of a row that is as good as separated; its own never levels out.
      boolean separated = loss < query.rounding();
      double slope = separated ? 0 : -sign * (margin > 0 ? odds * likelier : likelier);
      sum += weight * loss;
      sumLinear += separated ? 0 : weight * loss;
      scratch[i] = weight * slope;
      offer(
          block,
          i,
          slope,
          Strata.CURVED,
          weight * leverages[i] * Math.max(odds * likelier * likelier, 1e-100));
    }
    value += sum;
    linear += sumLinear;
  }

  private void offer(Block block, int i, double slope, int stratum, double priority) {
    if (!(priority > 0)) {
      return;
    }
    count++;
    double draw = Draws.uniform(query.key(), block.position() + i);
    double chance = priority * thresholds[stratum];
    if (draw < chance) {
      rows.add(
          new LossRow(
              block.matrix().row(i),
              term.target().at(block, i),
              term.rowWeight().at(block, i),
              fits[i],
              slope,
              stratum,
              priority,
              draw / priority,
              Math.min(1, chance)));
    }
  }

  LossSample finish() {
    return new LossSample(
        x,
        value,
        query.rounding(),
        linear,
        squares,
        gradient,
        Strata.thin(rows, query.part(), thresholds),
        count);
  }
}
