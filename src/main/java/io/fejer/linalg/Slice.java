package io.fejer.linalg;

import com.fasterxml.jackson.annotation.JsonTypeName;
import java.io.Serializable;
import java.util.Arrays;

/** Consecutive entries of vectors that have {@code dimension} entries in all. */
@JsonTypeName("slice")
public record Slice(int start, int length, int dimension) implements Serializable {
  public double[] of(double[] whole) {
    return Arrays.copyOfRange(whole, start, start + length);
  }

  /** A whole vector that is zero outside the slice. */
  public double[] pad(double[] part) {
    double[] whole = new double[dimension];
    System.arraycopy(part, 0, whole, start, length);
    return whole;
  }

  /** A row over the slice as one over the whole. An entry past the whole stays where it is. */
  public Row place(Row row) {
    if (start == 0) {
      return row;
    }
    Row part = row.values().length > length ? Row.sparse(row) : row;
    int[] indices = new int[part.values().length];
    Arrays.setAll(indices, n -> part.index(n) + (part.index(n) < length ? start : 0));
    return new Row(indices, part.values());
  }
}
