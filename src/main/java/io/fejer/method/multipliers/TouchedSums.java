package io.fejer.method.multipliers;

import io.fejer.linalg.Row;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;

/** A sum for each variable, which travels as its nonzero entries where that is shorter. */
final class TouchedSums implements Serializable {
  transient double[] sums;

  TouchedSums(int dimension) {
    sums = new double[dimension];
  }

  private void writeObject(ObjectOutputStream out) throws IOException {
    int touched = 0;
    for (double sum : sums) {
      touched += sum == 0 ? 0 : 1;
    }
    out.writeInt(sums.length);
    out.writeObject(touched < sums.length / 2 ? Row.sparse(Row.dense(sums)) : Row.dense(sums));
  }

  private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
    sums = new double[in.readInt()];
    ((Row) in.readObject()).addTo(sums, 1);
  }
}
