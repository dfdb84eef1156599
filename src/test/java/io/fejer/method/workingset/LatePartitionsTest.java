package io.fejer.method.workingset;

import static org.assertj.core.api.Assertions.assertThat;

import io.fejer.Problems;
import io.fejer.Samples;
import io.fejer.engine.Engine;
import io.fejer.engine.LocalEngine;
import io.fejer.model.Problem;
import io.fejer.model.RowFunction;
import io.fejer.model.UserFunction;
import io.fejer.model.constraint.CustomConstraint;
import io.fejer.model.loss.QuantileLoss;
import io.fejer.solve.Result;
import io.fejer.solve.Settings;
import io.fejer.solve.Solver;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class LatePartitionsTest {
  /** A constraint that always holds, and that delays the partition with the marked row. */
  private record Delay() implements RowFunction {
    @Override
    public double value(double[] x, double[] row) {
      LockSupport.parkNanos((long) row[0]);
      return -1;
    }

    @Override
    public double[] subgradient(double[] x, double[] row, double epsilon) {
      return new double[x.length];
    }
  }

  @Test
  void rowsAndTangentsFromEarlierPointsLeadToTheSameOptimum() {
    Random random = new Random(1);
    double[][] a = Samples.normal(random, 20_000, 3);
    double[] y = Samples.normal(random, a.length);
    double[] upper = Samples.uniform(random, a.length, 0.01, 0.02);
    Supplier<Problems> fit =
        () -> new Problems(3).loss(new QuantileLoss(0.7), a, y).atMost(a, upper);
    UserFunction delay = new UserFunction(new Delay(), List.of());
    Problem slowed =
        fit.get()
            .constraint(t -> new CustomConstraint(t, delay), new double[][] {{3e8, 0, 0}})
            .build();

    try (Engine engine = new LocalEngine(slowed.tables(), 4)) {
      Result late =
          Solver.solve(
              slowed,
              new Settings(Solves.SMALL, Problems.iterations(100), 2),
              engine,
              progress -> {});

      Solves.assertOptimum(
          late, Solves.optimal(fit.get().build(), WorkingSetSettings.DEFAULT).objective(), 1e-9);
      assertThat(late.partitionWork())
          .allMatch(work -> work.maxAge() <= 2)
          .anyMatch(work -> work.maxAge() > 0);
    }
  }
}
