package io.fejer.method.multipliers;

import io.fejer.certificate.Multipliers;
import io.fejer.certificate.Tolerances;
import io.fejer.linalg.Rounding;
import io.fejer.model.ObjectiveParts;
import io.fejer.model.Problem;
import io.fejer.model.constraint.Constraint;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.Offset;
import io.fejer.model.loss.Penalty;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.DataStatistics;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** The rows of one loss or one constraint, each of which has a multiplier. */
sealed interface RowFamily extends Serializable {
  int table();

  /** Whether its rows have kinks or bounds, which the augmented Lagrangian must smooth. */
  boolean isAugmented();

  /** Turns the products of a block's rows into their fits. */
  default void addOffsets(Block block, double[] products) {}

  /** Describes a block's rows under the multipliers and the penalty of an outer step. */
  void describe(
      Block block, Multipliers.Slopes center, double sigma, double[] inverseMetric, Envelopes into);

  /** Adds what the original problem has of row i to the totals, given the row's new multiplier. */
  void account(Block block, int i, double[] x, double fit, Envelopes rows, Totals totals);

  /** The multiplier that row i has at this fit if a certificate does not list it. */
  double ruled(Envelopes rows, int i, double fit);

  /** The losses in the order of the objective's parts, and then the constraints. */
  static List<RowFamily> of(Problem problem, DataStatistics statistics) {
    return Stream.<RowFamily>concat(
            ObjectiveParts.of(problem).losses().stream()
                .map(term -> new OfLoss(term, term.scale(statistics))),
            problem.constraints().stream().map(OfConstraint::new))
        .toList();
  }

  /** A loss, whose multipliers are its slopes. */
  record OfLoss(MeanLoss term, double scale) implements RowFamily {
    @Override
    public int table() {
      return term.table();
    }

    @Override
    public boolean isAugmented() {
      return !term.loss().isDifferentiable();
    }

    @Override
    public void addOffsets(Block block, double[] products) {
      Offset.addTo(products, term.offset(), block);
    }

    @Override
    public void describe(
        Block block,
        Multipliers.Slopes center,
        double sigma,
        double[] inverseMetric,
        Envelopes into) {
      Loss loss = term.loss();
      into.smooth = loss.isPiecewiseQuadratic() ? null : loss;
      boolean ruled = isAugmented() && center.point().length > 0;
      if (ruled) {
        term.fits(block, center.point(), into.centers);
      }
      for (int i = 0; i < block.rows(); i++) {
        into.weights[i] = scale * term.rowWeight().at(block, i);
        into.targets[i] = term.target().at(block, i);
        if (loss.isPiecewiseQuadratic()) {
          Penalty penalty = loss.conicForm(0, into.targets[i], 1 / sigma);
          into.set(
              i,
              penalty.kink(),
              penalty.kink(),
              penalty.low(),
              penalty.high(),
              1 / penalty.smoothing());
        }
        into.centers[i] = ruled ? ruled(into, i, into.centers[i]) : 0;
      }
      into.overrule(block, center);
    }

    @Override
    public void account(Block block, int i, double[] x, double fit, Envelopes rows, Totals totals) {
      double loss = isAugmented() ? term.loss().value(fit, rows.targets[i]) : rows.value;
      totals.addLoss(rows.weights[i], loss, rows.curvature > 0);
      if (isAugmented()) {
        totals.gap += rows.weights[i] * term.loss().gap(fit, rows.slope, rows.targets[i]);
      }
    }

    @Override
    public double ruled(Envelopes rows, int i, double fit) {
      return fit > rows.uppers[i] ? rows.highs[i] : fit < rows.lowers[i] ? rows.lows[i] : 0;
    }
  }

  /** Linear constraints, whose multipliers are zero unless they are listed. */
  record OfConstraint(Constraint constraint) implements RowFamily {
    @Override
    public int table() {
      return constraint.table();
    }

    @Override
    public boolean isAugmented() {
      return true;
    }

    /** A row's penalty is sigma over its squared length, so that its scale has no effect. */
    @Override
    public void describe(
        Block block,
        Multipliers.Slopes center,
        double sigma,
        double[] inverseMetric,
        Envelopes into) {
      Constraint.RowBounds range = constraint.rowBounds().orElseThrow();
      into.smooth = null;
      for (int i = 0; i < block.rows(); i++) {
        double length = Entries.squaredLength(block.matrix(), i, inverseMetric);
        into.weights[i] = 1;
        into.centers[i] = 0;
        into.set(
            i,
            range.lower().at(block, i),
            range.upper().at(block, i),
            Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY,
            length > 0 ? sigma / length : sigma);
      }
      into.overrule(block, center);
    }

    @Override
    public void account(Block block, int i, double[] x, double fit, Envelopes rows, Totals totals) {
      if (rows.slope != 0) {
        totals.gap -= rows.slope * (fit - (rows.slope > 0 ? rows.uppers[i] : rows.lowers[i]));
      }
      for (int side = 0; side < constraint.sides(); side++) {
        double excess = constraint.excess(block, i, side, fit);
        if (excess > 0 && excess > Rounding.FEW * block.matrix().largestProduct(i, x)) {
          // Large products that cancel would excuse a violation that outer steps can still remove.
          double bound = Math.abs(fit > rows.uppers[i] ? rows.uppers[i] : rows.lowers[i]);
          totals.violation =
              Math.max(
                  totals.violation,
                  excess / Tolerances.unit(bound, block.matrix().largestEntry(i)));
        }
      }
    }

    @Override
    public double ruled(Envelopes rows, int i, double fit) {
      return 0;
    }
  }
}
