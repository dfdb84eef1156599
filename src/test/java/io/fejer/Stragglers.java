package io.fejer;

import io.fejer.model.Problem;
import io.fejer.model.rows.Split;
import io.fejer.model.rows.Table;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** Slows chosen partitions down, on either engine, without touching the method. */
public final class Stragglers {
  /** Is called once as a partition is loaded, and then before each walk over it. */
  public interface Brake extends Serializable {
    void apply(int partition);
  }

  private Stragglers() {}

  /**
   * The same problem, with the brake on its first table. Give the engine a number of partitions.
   */
  public static Problem braked(Problem problem, Brake brake) {
    List<Table> tables =
        IntStream.range(0, problem.tables().size())
            .mapToObj(
                t -> t == 0 ? new Braked(problem.tables().get(t), brake) : problem.tables().get(t))
            .toList();
    return new Problem(
        problem.variables(),
        problem.maximize(),
        problem.domain(),
        problem.terms(),
        problem.rowTerms(),
        problem.constraints(),
        tables);
  }

  /** It claims to be too large to keep, so that an engine opens its splits for every sweep. */
  private record Braked(Table table, Brake brake) implements Table {
    @Override
    public String name() {
      return table.name();
    }

    @Override
    public long estimatedBytes() {
      return 1L << 60;
    }

    @Override
    public List<List<Split>> divide(int partitions) {
      List<List<Split>> shares = table.divide(partitions);
      return IntStream.range(0, partitions)
          .mapToObj(p -> shares.get(p).stream().<Split>map(s -> new Slow(s, p, brake)).toList())
          .toList();
    }
  }

  private record Slow(Split split, int partition, Brake brake) implements Split {
    @Override
    public String source() {
      return split.source();
    }

    @Override
    public Reader open(boolean retained) throws IOException {
      brake.apply(partition);
      return split.open(retained);
    }

    @Override
    public boolean isGenerated() {
      return true;
    }
  }
}
