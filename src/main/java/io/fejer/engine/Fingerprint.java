package io.fejer.engine;

import io.fejer.design.CodedMatrix;
import io.fejer.design.DenseMatrix;
import io.fejer.design.Field;
import io.fejer.design.Matrix;
import io.fejer.design.SparseMatrix;
import io.fejer.linalg.random.Draws;
import io.fejer.model.rows.Block;
import java.util.Arrays;

/**
 * A 64-bit hash of every value and its place. It is a sum over the rows, and a zero adds nothing to
 * a row, so neither the partitions nor sparse storage affect it. It guards against accidents only.
 *
 * @param ordered whether a row's position counts
 */
record Fingerprint(boolean ordered) implements Pass<Long> {
  @Override
  public Long sweep(int partition, Iterable<Block> blocks) {
    long sum = 0;
    long[] keys = {};
    for (Block block : blocks) {
      int width = block.matrix().columns();
      double[][] named = block.columns();
      // Sparse rows may be far wider than a block has entries, so their keys are not listed.
      if (block.matrix() instanceof DenseMatrix && keys.length < width) {
        keys = new long[width];
        Arrays.setAll(keys, Fingerprint::key);
      }
      long[] rows = coefficients(block.matrix(), keys);
      long table = Draws.bits(1, block.table());
      for (int i = 0; i < block.rows(); i++) {
        long row = rows[i];
        for (int slot = 0; slot < named.length; slot++) {
          row += spread(named[slot][i]) * key(width + slot);
        }
        sum += Draws.bits(row, Draws.bits(table, ordered ? block.position() + i : 0));
      }
    }
    return sum;
  }

  private static long key(int column) {
    return Draws.bits(0, column) | 1;
  }

  private static long[] coefficients(Matrix matrix, long[] keys) {
    long[] hashes = new long[matrix.rows()];
    if (matrix instanceof DenseMatrix dense) {
      Arrays.setAll(hashes, i -> ofRow(dense, i, keys));
    } else if (matrix instanceof CodedMatrix coded) {
      Arrays.stream(coded.fields()).forEach(field -> add(field, hashes));
    } else {
      SparseMatrix rows = matrix.sparse();
      Arrays.setAll(hashes, i -> ofRow(rows, i));
    }
    return hashes;
  }

  private static long ofRow(DenseMatrix rows, int i, long[] keys) {
    double[] values = rows.values();
    int width = rows.columns();
    long hash = 0;
    for (int j = 0; j < width; j++) {
      hash += spread(values[i * width + j]) * keys[j];
    }
    return hash;
  }

  private static long ofRow(SparseMatrix rows, int i) {
    long hash = 0;
    for (int n = rows.starts()[i]; n < rows.starts()[i + 1]; n++) {
      hash += spread(rows.value(n)) * key(rows.indices()[n]);
    }
    return hash;
  }

  private static void add(Field field, long[] hashes) {
    for (int i = 0; i < hashes.length; i++) {
      hashes[i] += field.index(i) == Field.NONE ? 0 : spread(field.value(i)) * key(field.index(i));
    }
  }

  /** Folds the sign and exponent into the low bits, which a product keeps. -0 counts as 0. */
  private static long spread(double value) {
    long bits = Double.doubleToRawLongBits(value + 0.0);
    return bits ^ (bits >>> 32);
  }

  @Override
  public Long merge(Long earlier, Long later) {
    return earlier + later;
  }
}
