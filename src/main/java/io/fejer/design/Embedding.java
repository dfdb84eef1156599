package io.fejer.design;

import io.fejer.linalg.Row;
import io.fejer.linalg.Slice;
import io.fejer.linalg.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a row a over a few variables into one over many, so that one stored table serves several
 * copies of the variables.
 *
 * @param slice where a goes
 * @param subtracted an earlier slice where -a goes, or null
 * @param one a later variable with the coefficient 1, or -1
 */
public record Embedding(Slice slice, @Nullable Slice subtracted, int one) implements Serializable {
  /** The entries of an embedded row, given those of a. */
  public double entries(double own) {
    return (subtracted == null ? own : 2 * own) + (one < 0 ? 0 : 1);
  }

  /** The embedded rows. Dense ones are not copied. */
  public Matrix of(Matrix rows) {
    if (rows instanceof CodedMatrix coded && subtracted == null) {
      List<Field> fields = new ArrayList<>();
      Arrays.stream(coded.fields()).forEach(field -> fields.add(field.shifted(slice.start())));
      if (one >= 0) {
        fields.add(new Field.Numbers(one, Vectors.filled(rows.rows(), 1)));
      }
      return CodedMatrix.of(rows.rows(), slice.dimension(), fields);
    }
    return rows instanceof DenseMatrix dense ? new EmbeddedMatrix(dense, this) : of(rows.sparse());
  }

  SparseMatrix of(SparseMatrix rows) {
    int[] starts = new int[rows.rows() + 1];
    int[] indices = new int[(subtracted == null ? 1 : 2) * rows.entries() + rows.rows()];
    double[] values = new double[indices.length];
    int next = 0;
    for (int i = 0; i < rows.rows(); i++) {
      for (int n = rows.starts()[i]; subtracted != null && n < rows.starts()[i + 1]; n++) {
        indices[next] = subtracted.start() + rows.indices()[n];
        values[next++] = -rows.value(n);
      }
      for (int n = rows.starts()[i]; n < rows.starts()[i + 1]; n++) {
        indices[next] = slice.start() + rows.indices()[n];
        values[next++] = rows.value(n);
      }
      if (one >= 0) {
        indices[next] = one;
        values[next++] = 1;
      }
      starts[i + 1] = next;
    }
    return new SparseMatrix(slice.dimension(), starts, indices, values);
  }

  public Row of(Row a) {
    Row placed = slice.place(a);
    if (subtracted != null) {
      Row first = subtracted.place(a.scaled(-1));
      int count = a.values().length;
      int[] indices = new int[2 * count];
      double[] values = Arrays.copyOf(first.values(), 2 * count);
      System.arraycopy(a.values(), 0, values, count, count);
      for (int n = 0; n < count; n++) {
        indices[n] = first.index(n);
        indices[count + n] = placed.index(n);
      }
      placed = new Row(indices, values);
    }
    return one < 0 ? placed : placed.with(one, 1);
  }
}
