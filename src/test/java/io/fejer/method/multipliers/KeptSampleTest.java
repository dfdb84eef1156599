package io.fejer.method.multipliers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.fejer.Problems;
import io.fejer.certificate.Tolerances;
import io.fejer.engine.Engine;
import io.fejer.engine.LocalEngine;
import io.fejer.job.Job;
import io.fejer.job.Jobs;
import io.fejer.linalg.Cancellation;
import io.fejer.solve.Result;
import io.fejer.solve.Status;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Smooth losses whose sample holds only some of the rows, and so is kept from step to step. */
class KeptSampleTest {
  /** So many that a sample is cheaper than the sum of the Hessian. */
  private static final int VARIABLES = 230;

  @TempDir Path folder;

  static ProximalMultipliers newRun(Job job, Engine engine) {
    return new ProximalMultipliers(
        (MultipliersSettings) job.settings().method(),
        job.problem(),
        engine,
        Tolerances.DEFAULT,
        Cancellation.NEVER);
  }

  private Result solve(String flags) throws IOException {
    Job job =
        new Jobs(folder)
            .read(
                """
                variables: %d
                minimize:
                  - {type: logistic, data: {random: normal, rows: 6000, seed: 1}, target: label, intercept: true}
                  - {type: squared-norm, weight: 0.001}
                method: {%s}
                """
                    .formatted(VARIABLES, flags));
    return Problems.solve(job.problem(), job.settings().method(), job.settings().stop(), 3);
  }

  @Test
  void theProofHoldsForAnInterceptThatNoPenaltyAbsorbs() throws IOException {
    Result kept = solve("name: multipliers, kept-values: 500000");

    assertThat(kept.status()).as(kept::reason).isEqualTo(Status.OPTIMAL);
    assertThat(kept.solution())
        .containsExactly(solve("name: working-set").solution(), within(1e-5));
  }

  @Test
  void aStateThatKeepsItsSampleGoesOnAlikeInANewRun() throws IOException {
    Job job =
        new Jobs(folder)
            .read(
                """
                variables: %d
                minimize: {type: logistic, data: {random: normal, rows: 6000, seed: 1}, target: label}
                method: {name: multipliers, kept-values: 500000}
                """
                    .formatted(VARIABLES));
    try (Engine engine = new LocalEngine(job.problem().tables(), 3)) {
      ProximalMultipliers method = newRun(job, engine);
      State state = method.start();
      int kept = 0;
      for (int n = 1; n <= 12; n++) {
        State resumed = newRun(job, engine).step(state, n);
        kept += state.controls().isKept() ? 1 : 0;
        state = method.step(state, n);
        assertThat(resumed.x()).containsExactly(state.x());
      }
      assertThat(kept).isGreaterThan(2);
    }
  }
}
