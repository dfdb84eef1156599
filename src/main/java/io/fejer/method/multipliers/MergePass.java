package io.fejer.method.multipliers;

import io.fejer.design.Matrix;
import io.fejer.engine.Pass;
import io.fejer.linalg.ContentIndex;
import io.fejer.linalg.Row;
import io.fejer.model.loss.MeanLoss;
import io.fejer.model.loss.Offset;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.Column;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the distinct rows of a loss, each with the sum of its copies' weights. It reads no further
 * once there are too many.
 */
record MergePass(MeanLoss term, int dimension, int mostRows) implements Pass<MergePass.Merged> {
  /** The named columns of the merged rows. */
  private static final int TARGET = 0;

  private static final int OFFSET = 1;
  private static final int WEIGHT = 2;

  /** The rows, or null if they were too many. */
  record Merged(@Nullable Block rows) implements Serializable {}

  /** The same loss of the merged rows. */
  static MeanLoss over(MeanLoss term) {
    return new MeanLoss(
        term.table(),
        term.loss(),
        Column.named(TARGET),
        Column.named(WEIGHT),
        term.weight(),
        new Offset(Column.named(OFFSET), Column.of(1)));
  }

  @Override
  public Merged sweep(int partition, Iterable<Block> blocks) {
    return distinct(term, blocks);
  }

  @Override
  public Merged merge(Merged earlier, Merged later) {
    return earlier.rows == null || later.rows == null
        ? new Merged(null)
        : distinct(over(term), List.of(earlier.rows, later.rows));
  }

  private Merged distinct(MeanLoss of, Iterable<Block> blocks) {
    ContentIndex index = new ContentIndex(Block.MAX_ROWS);
    List<Row> rows = new ArrayList<>();
    List<double[]> named = new ArrayList<>();
    for (Block block : blocks) {
      for (int i = 0; block.table() == of.table() && i < block.rows(); i++) {
        Row a = block.matrix().row(i);
        double[] own = {of.target().at(block, i), Offset.of(of.offset(), block, i), 0};
        int number =
            index.numberOf(
                ContentIndex.mix(ContentIndex.mix(a.contentHash(), own[TARGET]), own[OFFSET]),
                other ->
                    Arrays.equals(own, 0, WEIGHT, named.get(other), 0, WEIGHT)
                        && a.hasSameContent(rows.get(other)));
        if (number == mostRows) {
          return new Merged(null);
        }
        if (number == rows.size()) {
          rows.add(Row.sparse(a));
          named.add(own);
        }
        named.get(number)[WEIGHT] += of.rowWeight().at(block, i);
      }
    }
    double[][] columns = new double[WEIGHT + 1][];
    Arrays.setAll(columns, slot -> named.stream().mapToDouble(own -> own[slot]).toArray());
    return new Merged(Block.of(Matrix.of(rows, dimension), columns).at(of.table(), 0));
  }

  @Override
  public long partialBytes() {
    return (long) GradientPass.ROW_BYTES * mostRows;
  }
}
