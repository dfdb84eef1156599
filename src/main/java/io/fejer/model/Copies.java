package io.fejer.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import io.fejer.linalg.Slice;
import io.fejer.linalg.Vectors;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The variables of a problem that has several copies of the same few, one after another. After them
 * come the thresholds of its tails.
 *
 * @param width the variables of one copy
 */
@JsonTypeName("copies")
public record Copies(int width, int count, int dimension) implements Serializable {
  public Slice slice(int copy) {
    return new Slice(copy * width, width, dimension);
  }

  public List<Slice> slices() {
    return IntStream.range(0, count).mapToObj(this::slice).toList();
  }

  /** A vector with the same part in every copy, and one value after them. */
  public double[] repeat(double[] part, double after) {

    double[] whole = Vectors.filled(dimension, after);
    slices().forEach(slice -> System.arraycopy(part, 0, whole, slice.start(), width));
    return whole;
  }
}
