package io.fejer.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.fejer.Problems;
import io.fejer.certificate.Tolerances;
import io.fejer.engine.Engine;
import io.fejer.engine.LocalEngine;
import io.fejer.linalg.Cancellation;
import io.fejer.method.Claim;
import io.fejer.method.Method;
import io.fejer.method.MethodSettings;
import io.fejer.method.Standing;
import io.fejer.model.BadInputException;
import io.fejer.model.Problem;
import io.fejer.solve.checkpoint.Checkpoints;
import io.fejer.storage.Storage;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The loop around a method that knows nothing of checkpoints. */
class SupervisionTest {
  private static final long NEVER = Long.MAX_VALUE;

  private final Problem problem = new Problems(1).build();

  @TempDir Path folder;

  /** Halves x until it is within the gap. It fails at one iteration, which is not a setting. */
  private static final class Halving implements MethodSettings {
    private record State(@JsonProperty("x") double x) {}

    private final transient long failingAt;

    Halving(long failingAt) {
      this.failingAt = failingAt;
    }

    @Override
    public String name() {
      return "halving";
    }

    @Override
    public List<String> review(Problem problem) {
      return List.of();
    }

    @Override
    public Method<?> bind(
        Problem problem, Engine engine, Tolerances tolerances, Cancellation cancellation) {
      return new Method<State>() {
        @Override
        public State start() {
          return new State(1);
        }

        @Override
        public State step(State state, long n) {
          if (n == failingAt) {
            throw new IllegalStateException("the cluster is gone");
          }
          return new State(state.x / 2);
        }

        @Override
        public Standing standing(State state) {
          String ending = state.x <= tolerances.gap() ? "done" : null;
          return Standing.of(new double[] {state.x}, 0, 0, state.x).ending(ending, Claim.NONE);
        }
      };
    }
  }

  private Result solve(double gap, long failingAt, long interruptedAt) {
    Halving method = new Halving(failingAt);
    StopRules stop = new StopRules(new Tolerances(gap, 0, 0), 100, Double.POSITIVE_INFINITY, 0);
    Checkpoints checkpoints =
        Checkpoints.open(Storage.standard().locate(folder.toString()), 0, problem, method, w -> {});
    AtomicLong seen = new AtomicLong();
    try (Engine engine = new LocalEngine(problem.tables(), 1)) {
      return Solver.solve(
          problem,
          new Settings(method, stop),
          engine,
          progress -> seen.set(progress.iteration()),
          new Supervision(checkpoints, () -> seen.get() == interruptedAt));
    }
  }

  @Test
  void anInterruptSavesAndStops() {
    Result first = solve(0x1p-9, NEVER, 4);
    Result second = solve(0x1p-9, NEVER, NEVER);

    assertThat(first.status()).isEqualTo(Status.STOPPED);
    assertThat(first.reason()).contains("interrupted");
    assertThat(first.solution()).containsExactly(0x1p-4);
    assertThat(second.resumed().iteration()).isEqualTo(4);
    assertThat(second.history()).hasSize(9).startsWith(first.history().toArray(Progress[]::new));
  }

  @Test
  void aFailureSavesTheIterationBeforeIt() {
    assertThatThrownBy(() -> solve(0x1p-9, 6, NEVER)).hasMessage("the cluster is gone");

    assertThat(solve(0x1p-9, NEVER, NEVER).resumed().iteration()).isEqualTo(5);
  }

  @Test
  void aMethodThatEndedByItselfGoesOnUnderATighterTolerance() {
    solve(0x1p-5, NEVER, NEVER);
    Result tighter = solve(0x1p-9, NEVER, NEVER);

    assertThat(tighter.resumed().iteration()).isEqualTo(4);
    assertThat(tighter.solution()).containsExactly(0x1p-9);
  }

  @Test
  void aMethodThatCannotRunLateRefusesStaleness() {
    assertThatThrownBy(() -> new Settings(new Halving(NEVER), StopRules.DEFAULT, 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("halving", "dasm");
  }
}
