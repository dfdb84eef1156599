package io.fejer.method;

import io.fejer.curvature.Cost;
import io.fejer.curvature.DesignMatrix;
import io.fejer.design.CodedMatrix;
import io.fejer.design.Matrix;
import io.fejer.engine.Engine;
import io.fejer.engine.Pass;
import io.fejer.model.ObjectiveParts;
import io.fejer.model.Problem;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.DataStatistics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The tables of a problem's losses and constraints, collected on the driver. An engine's rows are
 * collected and ordered once, however often they are solved.
 */
public final class HeldRows {
  /** The vectors that a method keeps beside each row, counted as values. */
  private static final int ROW_OVERHEAD = 12;

  /** Each value is held by rows, centered, by columns and in a working set. */
  private static final int BYTES_PER_VALUE = 64;

  private final Map<Integer, Block> blocks = new LinkedHashMap<>();
  private final Map<Integer, Integer> starts = new HashMap<>();
  private final Map<Integer, DesignMatrix> designs = new HashMap<>();
  private final Matrix rows;

  /** Takes one block for each table. */
  private HeldRows(List<Block> wholes, int dimension) {
    int start = 0;
    for (Block whole : wholes) {
      blocks.put(whole.table(), whole);
      starts.put(whole.table(), start);
      start += whole.rows();
    }
    List<Matrix> matrices = blocks.values().stream().map(Block::matrix).toList();
    rows = matrices.size() == 1 ? matrices.get(0) : stack(matrices, dimension);
  }

  public static HeldRows of(Problem problem, Engine engine) {
    List<Integer> tables = tablesOf(problem);
    return engine
        .memo()
        .of(
            tables,
            HeldRows.class,
            () -> new HeldRows(collect(tables, engine), problem.dimension()));
  }

  /** Rows that stand for a table. */
  public static HeldRows of(Block rows) {
    return new HeldRows(List.of(rows), rows.matrix().columns());
  }

  private static List<Block> collect(List<Integer> tables, Engine engine) {
    Map<Integer, List<Block>> parts =
        engine.run(new Copy(Set.copyOf(tables))).stream()
            .collect(Collectors.groupingBy(Block::table));
    return tables.stream()
        .map(table -> join(Objects.requireNonNull(parts.remove(table))).at(table, 0))
        .toList();
  }

  public static boolean areCollected(Problem problem, Engine engine) {
    return engine.memo().has(tablesOf(problem));
  }

  /** The tables of the objective's losses and of the constraints, each once. */
  public static List<Integer> tablesOf(Problem problem) {
    Set<Integer> tables = new LinkedHashSet<>();
    ObjectiveParts.of(problem).losses().forEach(term -> tables.add(term.table()));
    problem.constraints().forEach(constraint -> tables.add(constraint.table()));
    return List.copyOf(tables);
  }

  /** Whether they are within a cap on the values, and fit the heap. */
  public static boolean fit(Problem problem, DataStatistics statistics, long keptValues) {
    return values(problem, statistics, ROW_OVERHEAD) <= (double) mostValues(keptValues);
  }

  /** The same where the cap is on the rows' own entries, without the vectors beside them. */
  public static boolean fitTightly(Problem problem, DataStatistics statistics, long keptValues) {
    return values(problem, statistics, 0) <= (double) keptValues
        && fit(problem, statistics, Long.MAX_VALUE);
  }

  /** How many solves the heap has room for at once; at least one. */
  public static int room(Problem problem, DataStatistics statistics) {
    return (int)
        Math.max(
            1, (double) mostValues(Long.MAX_VALUE) / values(problem, statistics, ROW_OVERHEAD));
  }

  private static double values(Problem problem, DataStatistics statistics, int overhead) {
    double values = 0;
    for (int table : tablesOf(problem)) {
      values +=
          (double) statistics.table(table).rows()
              * (statistics.width(table, problem.dimension()) + overhead);
    }
    return values;
  }

  /** A cap on the values, or less if the heap is small. */
  public static long mostValues(long keptValues) {
    return Math.min(keptValues, Runtime.getRuntime().maxMemory() / BYTES_PER_VALUE);
  }

  /** Level codes only save memory, and a small table is solved sooner by one kind of kernel. */
  private static Matrix stack(List<Matrix> parts, int columns) {
    return parts.stream().mapToDouble(Matrix::entries).sum() > Cost.CACHED_ENTRIES
        ? CodedMatrix.stack(parts, columns)
        : Matrix.stack(parts, columns);
  }

  /** The blocks of one table as one. */
  private static Block join(List<Block> parts) {
    Matrix matrix =
        stack(parts.stream().map(Block::matrix).toList(), parts.get(0).matrix().columns());
    double[][] named = new double[parts.get(0).columns().length][matrix.rows()];
    int at = 0;
    for (Block part : parts) {
      for (int slot = 0; slot < named.length; slot++) {
        System.arraycopy(part.columns()[slot], 0, named[slot], at, part.rows());
      }
      at += part.rows();
    }
    return Block.of(matrix, named);
  }

  /** Each table, as one block of any length. */
  public Iterable<Block> blocks() {
    return blocks.values();
  }

  public Block block(int table) {
    return Objects.requireNonNull(blocks.get(table));
  }

  /** Where a table begins among the {@link #rows}. */
  public int start(int table) {
    return Objects.requireNonNull(starts.get(table));
  }

  /** All the tables, one below another. */
  public Matrix rows() {
    return rows;
  }

  /** The same for Gram matrices, centered if the intercept is not -1. */
  public synchronized DesignMatrix design(int intercept) {
    return designs.computeIfAbsent(intercept, unused -> DesignMatrix.of(rows, intercept));
  }

  private record Copy(Set<Integer> tables) implements Pass<ArrayList<Block>> {
    @Override
    public ArrayList<Block> sweep(int partition, Iterable<Block> blocks) {
      ArrayList<Block> copies = new ArrayList<>();
      for (Block block : blocks) {
        if (tables.contains(block.table())) {
          // Only a dense block's arrays may be used again for the next.
          copies.add(
              (block.matrix().isSparse()
                      ? Block.of(block.matrix(), block.columns())
                      : join(List.of(block)))
                  .at(block.table(), block.position()));
        }
      }
      return copies;
    }

    @Override
    public ArrayList<Block> merge(ArrayList<Block> earlier, ArrayList<Block> later) {
      earlier.addAll(later);
      return earlier;
    }

    @Override
    public boolean isBulky() {
      return true;
    }
  }
}
