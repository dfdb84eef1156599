package io.fejer.design;

import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rows as a table of numbers and categories has them: column by column, with a category's one-hot
 * entries as level codes. They take about half the memory of sparse rows.
 *
 * @param entries how many are not zero, at most
 * @param fields along them a row's columns increase, so its product with a vector has the bits of a
 *     sparse row's. Stored certificates rest on that.
 */
public record CodedMatrix(int rows, int columns, int entries, Field[] fields) implements Matrix {
  /** Emptier fields would take more time than sparse rows, and little less memory. */
  private static final double LEAST_FILL = 0.6;

  /** The fits of so many rows stay in a core's first cache while all the fields add to them. */
  private static final int TILE = 512;

  /**
   * Beyond so many columns, it is x that does not fit the cache. One field's part of it does, so
   * each field then takes a long run of rows at a time.
   */
  private static final int WIDE = 1 << 19;

  /** Whether some entries fill enough of the cells of some fields. */
  static boolean isFilled(int rows, int fields, int entries) {
    return entries >= LEAST_FILL * rows * fields;
  }

  /** A copy of some matrices, one below another, in whichever form suits them. */
  public static Matrix stack(List<? extends Matrix> parts, int columns) {
    if (parts.size() > 1
        && parts.get(0) instanceof CodedMatrix first
        && parts.stream().allMatch(first::hasFieldsOf)) {
      return first.joined(parts.stream().map(CodedMatrix.class::cast).toList());
    }
    return Matrix.areMostlyDense(parts, columns)
        ? Matrix.stack(parts, columns)
        : FieldLayout.stack(parts.stream().map(Matrix::sparse).toList(), columns);
  }

  private boolean hasFieldsOf(Matrix other) {
    boolean isLike = other instanceof CodedMatrix coded && coded.fields.length == fields.length;
    for (int f = 0; isLike && f < fields.length; f++) {
      isLike = ((CodedMatrix) other).fields[f].column() == fields[f].column();
    }
    return isLike;
  }

  /** Some matrices with its own fields. */
  private CodedMatrix joined(List<CodedMatrix> parts) {
    int length = parts.stream().mapToInt(Matrix::rows).sum();
    Field[] all = new Field[fields.length];
    for (int f = 0; f < all.length; f++) {
      all[f] =
          fields[f].column() == Field.NONE
              ? new Field.Levels(new int[length])
              : new Field.Numbers(fields[f].column(), new double[length]);
      int at = 0;
      for (CodedMatrix part : parts) {
        System.arraycopy(cells(part.fields[f]), 0, cells(all[f]), at, part.rows);
        at += part.rows;
      }
    }
    return new CodedMatrix(length, columns, parts.stream().mapToInt(Matrix::entries).sum(), all);
  }

  private static Object cells(Field field) {
    return field instanceof Field.Numbers own ? own.values() : ((Field.Levels) field).codes();
  }

  @Override
  public SparseMatrix sparse() {
    boolean isBinary = isBinary();
    SparseMatrix all =
        new SparseMatrix(
            columns, new int[rows + 1], new int[entries], new double[isBinary ? 0 : entries]);
    int[] next = new int[Math.min(rows, TILE)];
    for (int from = 0; from < rows; from += TILE) {
      int to = Math.min(rows, from + TILE);
      for (Field field : fields) {
        addCounts(field, from, to, all.starts());
      }
      for (int i = from; i < to; i++) {
        next[i - from] = all.starts()[i];
        all.starts()[i + 1] += all.starts()[i];
      }
      for (Field field : fields) {
        copy(field, from, to, next, all);
      }
    }
    return all;
  }

  @Override
  public boolean isBinary() {
    for (Field field : fields) {
      for (int i = 0; field instanceof Field.Numbers && i < rows; i++) {
        if (field.value(i) != 1 && field.value(i) != 0) {
          return false;
        }
      }
    }
    return true;
  }

  private static void addCounts(Field field, int from, int to, int[] ends) {
    for (int i = from; i < to; i++) {
      ends[i + 1] += field.index(i) == Field.NONE ? 0 : 1;
    }
  }

  private static void copy(Field field, int from, int to, int[] next, SparseMatrix into) {
    for (int i = from; i < to; i++) {
      if (field.index(i) != Field.NONE) {
        int n = next[i - from]++;
        into.indices()[n] = field.index(i);
        if (!into.isBinary()) {
          into.stored()[n] = field.value(i);
        }
      }
    }
  }

  @Override
  public Row row(int i) {
    int[] indices = new int[fields.length];
    double[] values = new double[fields.length];
    int count = 0;
    for (Field field : fields) {
      indices[count] = field.index(i);
      values[count] = field.value(i);
      count += indices[count] == Field.NONE ? 0 : 1;
    }
    return count == fields.length
        ? new Row(indices, values)
        : new Row(Arrays.copyOf(indices, count), Arrays.copyOf(values, count));
  }

  @Override
  public Matrix select(int[] some) {
    return of(some.length, columns, Arrays.stream(fields).map(own -> own.select(some)).toList());
  }

  @Override
  public Matrix select(int[] some, int[] chosen) {
    int[] places = Matrix.places(chosen, columns);
    List<Field> kept = new ArrayList<>();
    for (Field field : fields) {
      Field own = some.length == rows ? field : field.select(some);
      if (own instanceof Field.Levels levels) {
        kept.add(levels.recoded(code -> places[code]));
      } else if (own instanceof Field.Numbers numbers && places[numbers.column()] >= 0) {
        kept.add(new Field.Numbers(places[numbers.column()], numbers.values()));
      }
    }
    return of(some.length, chosen.length, kept);
  }

  /** The rows of some fields, which are sparse if they no longer fill them. */
  public static Matrix of(int rows, int columns, List<Field> fields) {
    int entries = 0;
    for (Field field : fields) {
      entries += count(field, rows);
    }
    CodedMatrix coded = new CodedMatrix(rows, columns, entries, fields.toArray(Field[]::new));
    return entries > 0 && isFilled(rows, fields.size(), entries) ? coded : coded.sparse();
  }

  private static int count(Field field, int rows) {
    int count = 0;
    for (int i = 0; i < rows; i++) {
      count += ~field.index(i) >>> (Integer.SIZE - 1);
    }
    return count;
  }

  @Override
  public double dot(int i, double[] x) {
    double sum = 0;
    for (Field field : fields) {
      sum += product(field, i, x);
    }
    return sum;
  }

  private static double product(Field field, int i, double[] x) {
    return field instanceof Field.Numbers numbers
        ? numbers.values()[i] * x[numbers.column()]
        : field.index(i) == Field.NONE ? 0 : x[field.index(i)];
  }

  @Override
  public void multiply(double[] x, double[] out) {
    multiply(x, 0, rows, out);
  }

  @Override
  public void multiply(double[] x, int from, int to, double[] out) {
    double[] fits = new double[Math.min(tile(), to - from)];
    for (int start = from; start < to; start += fits.length) {
      int end = Math.min(to, start + fits.length);
      fit(x, start, end, fits);
      System.arraycopy(fits, 0, out, start, end - start);
    }
  }

  private int tile() {
    return columns > WIDE ? WIDE / 2 : TILE;
  }

  private void fit(double[] x, int from, int to, double[] fits) {
    Arrays.fill(fits, 0);
    for (Field field : fields) {
      field.addProducts(x, from, to, fits);
    }
  }

  @Override
  public void addRows(double[] scales, double[] sum) {
    for (Field field : fields) {
      field.addRows(scales, 0, rows, sum);
    }
  }

  @Override
  public void addGramProduct(double[] weights, double[] v, int from, int to, double[] sum) {
    double[] fits = new double[Math.min(tile(), to - from)];
    for (int start = from; start < to; start += fits.length) {
      int end = Math.min(to, start + fits.length);
      fit(v, start, end, fits);
      weigh(fits, weights, start, end);
      for (Field field : fields) {
        field.addRows(fits, start, end, sum);
      }
    }
  }

  private static void weigh(double[] fits, double[] weights, int from, int to) {
    for (int n = 0; n < to - from; n++) {
      fits[n] *= weights[from + n];
    }
  }

  @Override
  public void addSquares(double[] weights, double[] sum) {
    for (Field field : fields) {
      if (field instanceof Field.Numbers numbers) {
        sum[numbers.column()] += squares(weights, numbers.values());
      } else {
        field.addRows(weights, 0, rows, sum);
      }
    }
  }

  private static double squares(double[] weights, double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += weights[i] * values[i] * values[i];
    }
    return sum;
  }

  @Override
  public void addMagnitudes(double[] scales, double[] sum) {
    double[] sizes = Vectors.magnitudes(scales);
    for (Field field : fields) {
      if (field instanceof Field.Numbers numbers) {
        sum[numbers.column()] += Vectors.magnitude(numbers.values(), sizes);
      } else {
        field.addRows(sizes, 0, rows, sum);
      }
    }
  }

  @Override
  public void magnitudes(double[] x, double[] out) {
    Arrays.fill(out, 0, rows, 0);
    for (Field field : fields) {
      field.addMagnitudes(x, out);
    }
  }

  @Override
  public double productNorm(int i, double[] x) {
    double sum = 0;
    for (Field field : fields) {
      double product = product(field, i, x);
      sum += product * product;
    }
    return Math.sqrt(sum);
  }

  @Override
  public double[] productNorms(double[] x) {
    double[] norms = new double[rows];
    for (Field field : fields) {
      field.addSquares(x, norms);
    }
    for (int i = 0; i < rows; i++) {
      norms[i] = Math.sqrt(norms[i]);
    }
    return norms;
  }

  @Override
  public double largestProduct(int i, double[] x) {
    double largest = 0;
    for (Field field : fields) {
      largest = Math.max(largest, Math.abs(product(field, i, x)));
    }
    return largest;
  }
}
