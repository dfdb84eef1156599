package io.fejer.method.workingset;

import io.fejer.linalg.GramFactor;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import io.fejer.linalg.WeightedRows;
import io.fejer.method.conic.Penalty;
import io.fejer.model.loss.KinkedLoss;
import io.fejer.model.loss.LogisticLoss;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.SquaredLoss;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Writes a sampled loss into a draft: the summed tangents, and for each sampled row the amount by
 * which its loss rises above its own tangent.
 *
 * <p>With each row at its own weight, that is a minorant of the loss, and gives a bound. With each
 * row standing for those that were not sampled, it is an unbiased model, and gives a step.
 */
final class LossParts {
  private static final double NEGLIGIBLE = 1e-30;

  private LossParts() {}

  static void addMinorant(Draft draft, Loss loss, LossSample sample, double scale) {
    add(
        draft,
        loss,
        sample,
        scale,
        loss instanceof KinkedLoss kinked ? kinked.rounding() : 0,
        true);
  }

  static void addModel(Draft draft, Loss loss, LossSample sample, double scale, double rounding) {
    add(draft, loss, sample, scale, rounding, false);
  }

  private static void add(
      Draft draft, Loss loss, LossSample sample, double scale, double rounding, boolean minorant) {
    double[] center = draft.center();
    double[] sizes = Arrays.stream(sample.gradient()).map(Math::abs).toArray();
    double typical = loss instanceof KinkedLoss kinked ? typicalDistance(kinked, sample) : 1;
    List<Penalty> penalties = new ArrayList<>();
    for (LossRow row : sample.distinctRows()) {
      row.a().addMagnitudesTo(sizes, row.inflatedWeight() * row.slope());
      double weight = scale * (minorant ? row.weight() : row.inflatedWeight());
      if (loss instanceof KinkedLoss kinked) {
        double target = row.target();
        double distance = row.a().dot(center) - kinked.kink(target);
        double low = weight * (kinked.lowSlope(target) - row.slope());
        double high = weight * (kinked.highSlope(target) - row.slope());
        penalties.add(
            new Penalty(
                row.a(), rounding * row.slope() - distance, low, high, rounding / weight, typical));
      } else if (row.slope() != 0) {
        logistic(row, center, weight, minorant).ifPresent(penalties::add);
      }
    }
    draft.addAffine(
        scale * sample.tangents(center, rounding),
        Vectors.scaled(scale, sample.gradient()),
        Vectors.scaled(scale, sizes));
    boolean squares =
        loss instanceof LogisticLoss || (loss instanceof SquaredLoss && !sample.isComplete());
    if (squares && !minorant && penalties.size() > 4 * center.length) {
      addCompressed(draft, penalties, typical);
    } else {
      penalties.forEach(penalty -> draft.add(penalty, null));
    }
  }

  /**
   * Adds many squares as the few rows of their factor. A bound keeps the rows themselves, since its
   * residual is judged against them.
   */
  private static void addCompressed(Draft draft, List<Penalty> squares, double typical) {
    int k = draft.center().length;
    WeightedRows rows = new WeightedRows(k);
    double[] slope = new double[k];
    double value = 0;
    double curvature = 0;
    for (Penalty square : squares) {
      rows.add(square.a(), 1 / square.rounding());
      square.a().addTo(slope, square.slope(-square.offset()));
      value += square.value(-square.offset());
      curvature += 1 / square.rounding();
    }
    draft.addAffine(value, slope, new double[k]);
    for (Row row : GramFactor.of(rows).rows()) {
      draft.add(Penalty.square(row, 0, 1, typical * Math.sqrt(curvature / k)), null);
    }
  }

  private static double typicalDistance(KinkedLoss loss, LossSample sample) {
    double sum = 0;
    double weight = 0;
    for (LossRow row : sample.rows()) {
      sum += row.inflatedWeight() * Math.abs(row.fit() - loss.kink(row.target()));
      weight += row.inflatedWeight();
    }
    return sum / weight;
  }

  /**
   * The model is Newton's. The minorant has half its curvature, because the Kullback-Leibler
   * divergence of two class probabilities is at most their chi-squared divergence.
   */
  private static Optional<Penalty> logistic(
      LossRow row, double[] center, double weight, boolean minorant) {
    double lesser = 1 / (1 + Math.exp(Math.abs(row.fit())));
    if (lesser <= NEGLIGIBLE) {
      return Optional.empty();
    }
    double curvature = weight * lesser * (1 - lesser);
    double offset = row.fit() - row.a().dot(center);
    double reach = weight * lesser;
    return Optional.of(
        minorant
            ? new Penalty(row.a(), offset, -reach, reach, 2 / curvature, 1)
            : Penalty.square(row.a(), offset, curvature, 1));
  }
}
