package io.fejer.model.rows;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/** A few blocks that the driver holds: a constraint written in the job, or a small experiment. */
public record MemoryTable(String name, List<Block> blocks) implements Table {
  /** Dense rows, with the named columns given by slot and then by row. */
  public static MemoryTable of(String name, double[][] rows, double[]... columns) {
    // Short blocks let a small table spread over several partitions.
    int longest = Math.max(1, rows.length / 16);
    BlockBuilder builder = new BlockBuilder(rows[0].length, columns.length);
    List<Block> blocks = new ArrayList<>();
    double[] named = new double[columns.length];
    for (int i = 0; i < rows.length; i++) {
      for (int slot = 0; slot < named.length; slot++) {
        named[slot] = columns[slot][i];
      }
      builder.add(rows[i], named);
      if (builder.isFull() || (i + 1) % longest == 0 || i == rows.length - 1) {
        blocks.add(Objects.requireNonNull(builder.build()));
      }
    }
    return new MemoryTable(name, blocks);
  }

  @Override
  public long estimatedBytes() {
    return blocks.stream().mapToLong(MemoryTable::bytes).sum();
  }

  private static long bytes(Block block) {
    return block.matrix().isSparse()
        ? 12L * block.matrix().entries()
        : 8L * block.rows() * block.matrix().columns();
  }

  @Override
  public List<List<Split>> divide(int partitions) {
    List<List<Split>> shares = new ArrayList<>();
    long count = blocks.size();
    for (int p = 0; p < partitions; p++) {
      List<Block> share =
          blocks.subList((int) (count * p / partitions), (int) (count * (p + 1) / partitions));
      shares.add(share.isEmpty() ? List.of() : List.of(new Held(name, new ArrayList<>(share))));
    }
    return shares;
  }

  private record Held(String source, List<Block> blocks) implements Split {
    @Override
    public Reader open(boolean retained) {
      Iterator<Block> rest = blocks.iterator();
      return () -> rest.hasNext() ? rest.next() : null;
    }
  }
}
