package io.fejer.model.rows;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What it takes to name a block's rows as their file does. It is never changed.
 *
 * @param dropped among the file's rows that the block covers, those that were left out
 * @param names the name of each row that was kept, or nothing if rows have none
 * @param texts the cells that a scan asked for as text, row after row, with those of dropped rows
 */
public record RowNotes(BitSet dropped, List<String> names, List<@Nullable String> texts)
    implements Serializable {
  static final RowNotes NONE = new RowNotes(new BitSet(), List.of());

  public RowNotes(BitSet dropped, List<String> names) {
    this(dropped, names, List.of());
  }

  boolean isEmpty() {
    return dropped.isEmpty() && names.isEmpty();
  }

  /** The number of rows dropped before the one that is kept at position i. */
  int droppedBefore(int i) {
    int count = 0;
    for (int at = dropped.nextSetBit(0); at >= 0 && at <= i + count; ) {
      count++;
      at = dropped.nextSetBit(at + 1);
    }
    return count;
  }
}
