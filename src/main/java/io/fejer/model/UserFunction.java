package io.fejer.model;

import com.fasterxml.jackson.annotation.JsonTypeName;
import io.fejer.linalg.Slice;
import io.fejer.model.rows.Block;
import io.fejer.model.rows.Column;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link RowFunction} with the columns that it is given. It reports the function's faults.
 *
 * @param slice the variables that it sees, or null for all
 */
@JsonTypeName("user-function")
public record UserFunction(RowFunction function, List<Column> columns, @Nullable Slice slice)
    implements Serializable {
  public UserFunction(RowFunction function, List<Column> columns) {
    this(function, columns, null);
  }

  public UserFunction on(Slice variables) {
    return new UserFunction(function, columns, variables);
  }

  public double value(Block block, int i, double[] x) {
    try {
      return function.value(slice == null ? x : slice.of(x), row(block, i));
    } catch (RuntimeException e) {
      throw fault("threw " + e, e);
    }
  }

  public double[] subgradient(Block block, int i, double[] whole, double epsilon) {
    double[] x = slice == null ? whole : slice.of(whole);
    double[] d;
    try {
      d = function.subgradient(x, row(block, i), epsilon).clone();
    } catch (RuntimeException e) {
      throw fault("threw " + e, e);
    }
    if (d.length != x.length) {
      throw new BadInputException(
          "%s returned a subgradient of length %d for %d variables"
              .formatted(function.getClass().getName(), d.length, x.length));
    }
    return slice == null ? d : slice.pad(d);
  }

  private BadInputException fault(String what, RuntimeException cause) {
    return new BadInputException(function.getClass().getName() + " " + what, cause);
  }

  public boolean hasProx() {
    return function instanceof ProxFunction;
  }

  /** See {@link ProxFunction#prox}. The function must have one. */
  public double[] prox(double[] x, double step) {
    double[] u;
    try {
      u = ((ProxFunction) function).prox(x, step).clone();
    } catch (RuntimeException e) {
      throw fault("threw " + e, e);
    }
    if (u.length != x.length) {
      throw new BadInputException(
          "%s returned a prox of length %d for %d variables"
              .formatted(function.getClass().getName(), u.length, x.length));
    }
    return u;
  }

  private double[] row(Block block, int i) {
    int k = block.matrix().columns();
    double[] row = block.matrix().row(i).toArray(k + columns.size());
    for (int n = 0; n < columns.size(); n++) {
      row[k + n] = columns.get(n).at(block, i);
    }
    return row;
  }
}
