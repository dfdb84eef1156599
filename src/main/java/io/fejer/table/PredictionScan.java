package io.fejer.table;

import io.fejer.engine.Scan;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.RowNotes;
import io.fejer.storage.Location;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.Locale;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Writes the predictions of each partition to a file of its own, which appears under its name only
 * when it is whole. A row that is dropped keeps its place, and has no prediction.
 *
 * @param kept the number of columns that are copied before the predictions
 */
record PredictionScan(Scorer scorer, SheetFormat format, int kept, Location folder)
    implements Scan<PredictionScan.Written> {
  /**
   * What some partitions wrote.
   *
   * @param parts those that had rows
   * @param blank the rows without a prediction
   */
  record Written(SortedSet<Integer> parts, long rows, long blank) implements Serializable {}

  Location part(int partition) {
    return folder.child(String.format(Locale.ROOT, "part-%05d.%s", partition, format.extension()));
  }

  @Override
  public Written read(int partition, Iterator<Block> blocks) throws IOException {
    if (!blocks.hasNext()) {
      return new Written(new TreeSet<>(), 0, 0);
    }
    Location unfinished = folder.child(".writing-" + UUID.randomUUID());
    long rows = 0;
    long blank = 0;
    try {
      try (SheetFormat.Sheet sheet = format.create(unfinished)) {
        while (blocks.hasNext()) {
          Block block = blocks.next();
          int dropped = block.notes().dropped().cardinality();
          write(block, block.rows() + dropped, sheet);
          rows += block.rows() + dropped;
          blank += dropped;
        }
      }
      part(partition).delete();
      unfinished.moveTo(part(partition));
    } finally {
      unfinished.delete();
    }
    return new Written(new TreeSet<>(Set.of(partition)), rows, blank);
  }

  private void write(Block block, int covered, SheetFormat.Sheet sheet) throws IOException {
    RowNotes notes = block.notes();
    @Nullable Object[] cells = new Object[format.names().size()];
    int i = 0;
    for (int row = 0; row < covered; row++) {
      boolean dropped = notes.dropped().get(row);
      for (int n = 0; n < cells.length; n++) {
        cells[n] =
            n < kept
                ? notes.texts().get(row * kept + n)
                : dropped ? null : (Object) scorer.predict(block, i, n - kept);
      }
      sheet.add(cells);
      i += dropped ? 0 : 1;
    }
  }

  @Override
  public Written merge(Written one, Written other) {
    one.parts.addAll(other.parts);
    return new Written(one.parts, one.rows + other.rows, one.blank + other.blank);
  }
}
