package io.fejer.conic;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TerminationTest {
  /** The objective is 100, and varies by 1,000. */
  @ParameterizedTest
  @CsvSource({
    "5, 0, 1.1e-5, 1e-6, 1, 0, 1, 0, CONTINUE",
    "5, 0, 0.9e-5, 0.9e-5, 1, 0, 1, 0, POLISH",
    "5, 0, 0.9e-5, 1.1e-5, 1, 0, 1, 0, CONTINUE",
    "5, 0, 0.9e-5, 1e-6, 1, 0, 1, 4, STALLED",
    "5, 0, 1, 1, 1, 0, 1, 25, CONTINUE",
    "5, 0, 1, 1, 1, 0, 1, 26, STALLED",
    "250, 0, 1, 1, 1, 0, 1, 0, STALLED",
    "5, 0, 0.9e-14, 0, 1, 0, 1, 0, STALLED",
    "5, 0, NaN, 1, 1, 0, 1, 0, STALLED",
    "5, 0, 1e14, 1, 0.9e-10, 1e14, 1, 0, INFEASIBLE",
    "5, 0, 1e14, 1, 1.1e-10, 1e14, 1, 0, CONTINUE",
    "5, -1e14, 1e14, 1, 0.9e-10, 1e14, 0.9e10, 0, CONTINUE",
    "5, -1e14, 1e14, 1, 0.9e-10, 1e14, 1.1e10, 0, UNBOUNDED"
  })
  void eachRuleFiresJustInsideItsThresholdAndNotOutside(
      int iteration,
      double change,
      double gap,
      double residual,
      double tau,
      double kappa,
      double distance,
      int idle,
      Termination expected) {
    assertThat(
            Termination.of(
                new ConicProgress(
                    iteration, 100, 100, change, gap, residual, tau, kappa, 1000, distance, idle)))
        .isEqualTo(expected);
  }
}
