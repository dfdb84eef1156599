package io.fejer.method.multipliers;

import io.fejer.linalg.Row;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A sum for each variable, which travels as its nonzero entries where that is shorter. */
final class TouchedSums implements Serializable {
  transient double[] sums;

  TouchedSums(int dimension) {
    sums = new double[dimension];
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    int[] touched = IntStream.range(0, sums.length).filter(j -> sums[j] != 0).toArray();
    boolean sparse = touched.length < sums.length / 2;
    out.writeInt(sums.length);
    out.writeObject(
        sparse
            ? new Row(touched, Arrays.stream(touched).mapToDouble(j -> sums[j]).toArray())
            : Row.dense(sums));
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    sums = new double[in.readInt()];
    ((Row) in.readObject()).addTo(sums, 1);
  }
}
