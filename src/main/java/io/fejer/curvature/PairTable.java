package io.fejer.curvature;

import io.fejer.design.SparseMatrix;
import java.util.Arrays;

/** Sums by pairs of columns, in an openly addressed table. A search is mostly a cache miss. */
final class PairTable implements GramEntries.Sink {
  /** 2^64 over the golden ratio, for Knuth's multiplicative hash. */
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;

  /** Terms wait in batches of this many, whose slots then fit the cache. */
  private static final int BATCH = 256;

  /** Each key lies beside the bits of its sum. A free slot has the key 0. */
  private long[] slots = new long[32];

  private int count;
  private final long[] waitingKeys = new long[BATCH];
  private final double[] waitingTerms = new double[BATCH];
  private int waiting;

  /** What a batch read ahead, so that the JIT keeps those reads. */
  long fetched;

  /** The entries, but for those of the last batch. */
  int count() {
    return count;
  }

  private int home(long key) {
    return (int) ((key * GOLDEN) >>> Long.numberOfLeadingZeros(slots.length - 1L)) & ~1;
  }

  @Override
  public void add(int i, int j, double term) {
    waitingKeys[waiting] = ((j + 1L) << Integer.SIZE) | i;
    waitingTerms[waiting] = term;
    waiting += term == 0 ? 0 : 1;
    if (waiting == BATCH) {
      addBatch();
    }
  }

  /** A first loop without branches lets the cache misses overlap. */
  private void addBatch() {
    long seen = 0;
    for (int n = 0; n < waiting; n++) {
      seen += slots[home(waitingKeys[n])];
    }
    fetched = seen;
    for (int n = 0; n < waiting; n++) {
      add(waitingKeys[n], waitingTerms[n]);
    }
    waiting = 0;
  }

  private void add(long key, double term) {
    int at = home(key);
    while (slots[at] != key && slots[at] != 0) {
      at = (at + 2) & (slots.length - 1);
    }
    slots[at + 1] = Double.doubleToRawLongBits(Double.longBitsToDouble(slots[at + 1]) + term);
    if (slots[at] == 0) {
      slots[at] = key;
      if (4L * ++count > slots.length) {
        grow();
      }
    }
  }

  private void grow() {
    long[] old = slots;
    slots = new long[2 * old.length];
    count = 0;
    for (int at = 0; at < old.length; at += 2) {
      if (old[at] != 0) {
        add(old[at], Double.longBitsToDouble(old[at + 1]));
      }
    }
  }

  /** The sums as an upper triangle. They are put by columns first, and turning those sorts them. */
  SparseMatrix upper(int size) {
    addBatch();
    SparseMatrix lower =
        new SparseMatrix(size, new int[size + 1], new int[count], new double[count]);
    for (int at = 0; at < slots.length; at += 2) {
      lower.starts()[(int) (slots[at] >>> Integer.SIZE)] += slots[at] == 0 ? 0 : 1;
    }
    for (int j = 0; j < size; j++) {
      lower.starts()[j + 1] += lower.starts()[j];
    }
    int[] next = Arrays.copyOf(lower.starts(), size);
    for (int at = 0; at < slots.length; at += 2) {
      if (slots[at] != 0) {
        int n = next[(int) (slots[at] >>> Integer.SIZE) - 1]++;
        lower.indices()[n] = (int) slots[at];
        lower.stored()[n] = Double.longBitsToDouble(slots[at + 1]);
      }
    }
    return lower.transposed();
  }
}
