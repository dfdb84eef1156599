package io.fejer.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.model.loss.AbsoluteLoss;
import io.fejer.model.loss.HingeLoss;
import io.fejer.model.loss.HuberLoss;
import io.fejer.model.loss.LogisticLoss;
import io.fejer.model.loss.Loss;
import io.fejer.model.loss.Penalty;
import io.fejer.model.loss.QuantileLoss;
import io.fejer.model.loss.SquaredLoss;
import io.fejer.model.loss.Tangent;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every loss's parts agree with its value. */
class LossTest {
  static Stream<Loss> losses() {
    return Stream.of(
        new SquaredLoss(),
        new AbsoluteLoss(),
        new QuantileLoss(0.8),
        new HuberLoss(0.5),
        new HingeLoss(),
        new LogisticLoss());
  }

  @ParameterizedTest
  @MethodSource("losses")
  void theConjugateTheGapTheTangentAndTheConicFormAllTouchTheLoss(Loss loss) {
    Random random = new Random(1);
    Tangent tangent = new Tangent();
    for (int trial = 0; trial < 200; trial++) {
      double target = random.nextGaussian();
      double fit = 3 * random.nextGaussian();
      double other = 3 * random.nextGaussian();
      double value = loss.value(fit, target);
      double slope = loss.slope(fit, target);
      Penalty form = loss.conicForm(fit, target, 0);

      assertThat(slope).isBetween(loss.leastSlope(target), loss.greatestSlope(target));
      assertThat(slope * fit - loss.conjugate(slope, target)).isCloseTo(value, within(1e-12));
      assertThat(loss.gap(other, slope, target))
          .isCloseTo(loss.value(other, target) - value - slope * (other - fit), within(1e-12))
          .isGreaterThan(-1e-12);
      assertThat(form.gap(fit, slope)).isCloseTo(0, within(1e-12));
      loss.tangent(fit, target, 0, tangent);
      assertThat(new double[] {tangent.value, tangent.slope, tangent.at(fit)})
          .containsExactly(new double[] {value, slope, value}, within(1e-12));
      loss.tangent(fit, target, 0.5, tangent);
      assertThat(tangent.at(other)).isLessThanOrEqualTo(loss.value(other, target) + 1e-12);
    }
  }
}
