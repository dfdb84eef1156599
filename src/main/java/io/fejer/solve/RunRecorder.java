package io.fejer.solve;

import io.fejer.engine.Engine;
import io.fejer.engine.PartitionWork;
import io.fejer.method.Standing;
import io.fejer.model.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a run's counts, clock and history, going on from an earlier course. */
final class RunRecorder {
  private final Problem problem;
  private final Engine engine;
  private final List<Progress> history = new ArrayList<>();
  private final long startedAt = System.nanoTime();
  private final long passesBefore;
  private RunStatistics earlier = RunStatistics.EMPTY;

  RunRecorder(Problem problem, Engine engine) {
    this.problem = problem;
    this.engine = engine;
    passesBefore = engine.passes();
  }

  /** Takes up a checkpoint's course, before the first iteration. */
  void resume(RunStatistics course) {
    earlier = course;
    history.addAll(course.history());
  }

  Result.@Nullable Resumption resumption() {
    return earlier.history().isEmpty()
        ? null
        : new Result.Resumption(earlier.history().size(), earlier.seconds());
  }

  long iterations() {
    return history.size();
  }

  double seconds() {
    return earlier.seconds() + (System.nanoTime() - startedAt) / 1e9;
  }

  /** The seconds at which the last iteration ended. */
  double lastNoted() {
    return history.isEmpty() ? 0 : history.get(history.size() - 1).seconds();
  }

  private long passes() {
    return earlier.passes() + engine.passes() - passesBefore;
  }

  /** Enters the next iteration. */
  Progress note(Standing standing) {
    Progress progress =
        new Progress(
            iterations() + 1,
            passes(),
            seconds(),
            problem.inUserSense(standing.objective()),
            standing.violation(),
            problem.inUserSense(standing.bound()),
            standing.change());
    history.add(progress);
    return progress;
  }

  /** The largest change in that many last iterations, or NaN if there have been fewer. */
  double largestChange(int count) {
    return count > history.size()
        ? Double.NaN
        : history.subList(history.size() - count, history.size()).stream()
            .mapToDouble(Progress::change)
            .reduce(0, Math::max);
  }

  RunStatistics statistics() {
    List<PartitionWork> work = earlier.workWith(engine.work());
    int oldest =
        work.stream().mapToInt(PartitionWork::maxAge).reduce(earlier.maxStaleness(), Math::max);
    return new RunStatistics(passes(), seconds(), List.copyOf(history), work, oldest);
  }
}
