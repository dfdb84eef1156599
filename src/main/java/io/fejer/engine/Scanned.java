package io.fejer.engine;

import io.fejer.model.BadInputException;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.Split;
import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a scan made of some partitions. Bad input travels as data, as it does in loading.
 *
 * @param found null if every one of the partitions had a fault
 * @param findings the readers', by partition
 * @param faults the first of each partition that has one
 */
record Scanned<R extends Serializable>(
    @Nullable R found,
    SortedMap<Integer, List<Split.Findings>> findings,
    SortedMap<Integer, String> faults)
    implements Serializable {

  static <R extends Serializable> Scanned<R> of(Scan<R> scan, int partition, Iterator<Block> blocks)
      throws IOException {
    try {
      return new Scanned<>(scan.read(partition, blocks), new TreeMap<>(), new TreeMap<>());
    } catch (BadInputException e) {
      return new Scanned<>(
          null, new TreeMap<>(), new TreeMap<>(Map.of(partition, String.valueOf(e.getMessage()))));
    }
  }

  /** Reads splits, through a wrapper that ends the reading when its task is cancelled. */
  static <R extends Serializable> Scanned<R> of(
      Scan<R> scan, int partition, List<Split> splits, UnaryOperator<Iterator<Block>> killable)
      throws IOException {
    try (SplitBlocks blocks = new SplitBlocks(splits.iterator())) {
      Scanned<R> scanned = of(scan, partition, killable.apply(blocks));
      scanned.findings.put(partition, blocks.noticed);
      return scanned;
    }
  }

  /** Joins two, and uses them up. */
  Scanned<R> plus(Scanned<R> other, Scan<R> scan) {
    findings.putAll(other.findings);
    faults.putAll(other.faults);
    R both =
        found == null ? other.found : other.found == null ? found : scan.merge(found, other.found);
    return new Scanned<>(both, findings, faults);
  }

  private static final class SplitBlocks extends Producer<Block> implements Closeable {
    private final Iterator<Split> splits;
    private final List<Split.Findings> noticed = new ArrayList<>();
    private Split.@Nullable Reader reader;

    SplitBlocks(Iterator<Split> splits) {
      this.splits = splits;
    }

    @Override
    protected @Nullable Block produce() throws IOException {
      while (reader != null || splits.hasNext()) {
        if (reader == null) {
          reader = splits.next().open(true);
        }
        Block block = reader.next();
        if (block != null) {
          return block;
        }
        Optional.ofNullable(reader.findings()).ifPresent(noticed::add);
        close();
      }
      return null;
    }

    @Override
    public void close() throws IOException {
      if (reader != null) {
        reader.close();
        reader = null;
      }
    }
  }
}
