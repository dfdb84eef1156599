package io.fejer.design;

import io.fejer.linalg.Vectors;
import java.io.Serializable;
import java.util.function.IntUnaryOperator;

/**
 * At most one entry of each row of a {@link CodedMatrix}. A kernel takes the rows from one place to
 * another, and an array for those rows begins with the first of them.
 */
public sealed interface Field extends Serializable {
  /** The column of a row that has no entry here. */
  int NONE = -1;

  /** The column of all its entries, or {@link #NONE} for levels. */
  int column();

  /** The column of row i's entry, or {@link #NONE}. */
  int index(int i);

  /** The value of row i's entry, if it has one. */
  double value(int i);

  /** Adds each row's product with x to {@code out}. */
  void addProducts(double[] x, int from, int to, double[] out);

  /** Adds the magnitude of each row's product with x to {@code out}. */
  void addMagnitudes(double[] x, double[] out);

  /** Adds the square of each row's product with x to {@code out}. */
  void addSquares(double[] x, double[] out);

  /** Adds each row, times its scale, to {@code sum}. */
  void addRows(double[] scales, int from, int to, double[] sum);

  /** Some of its rows. */
  Field select(int[] rows);

  /** The same, some columns later. */
  Field shifted(int by);

  /** One column, with its zeros. */
  record Numbers(int column, double[] values) implements Field {
    @Override
    public int index(int i) {
      return values[i] == 0 ? NONE : column;
    }

    @Override
    public double value(int i) {
      return values[i];
    }

    @Override
    public void addProducts(double[] x, int from, int to, double[] out) {
      double factor = x[column];
      for (int n = 0; n < to - from; n++) {
        out[n] += values[from + n] * factor;
      }
    }

    @Override
    public void addMagnitudes(double[] x, double[] out) {
      double factor = x[column];
      for (int i = 0; i < values.length; i++) {
        out[i] += Math.abs(values[i] * factor);
      }
    }

    @Override
    public void addSquares(double[] x, double[] out) {
      double factor = x[column];
      for (int i = 0; factor != 0 && i < values.length; i++) {
        out[i] += values[i] * factor * (values[i] * factor);
      }
    }

    /** Four sums, since one would wait for each addition in turn. */
    @Override
    public void addRows(double[] scales, int from, int to, double[] sum) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      int n = 0;
      for (; n < to - from - 3; n += 4) {
        first += scales[n] * values[from + n];
        second += scales[n + 1] * values[from + n + 1];
        third += scales[n + 2] * values[from + n + 2];
        fourth += scales[n + 3] * values[from + n + 3];
      }
      for (; n < to - from; n++) {
        first += scales[n] * values[from + n];
      }
      sum[column] += (first + second) + (third + fourth);
    }

    @Override
    public Field select(int[] rows) {
      return new Numbers(column, Vectors.gather(values, rows));
    }

    @Override
    public Field shifted(int by) {
      return new Numbers(column + by, values);
    }
  }

  /** Entries of 1, each given by its column. */
  record Levels(int[] codes) implements Field {
    @Override
    public int column() {
      return NONE;
    }

    @Override
    public int index(int i) {
      return codes[i];
    }

    @Override
    public double value(int i) {
      return 1;
    }

    @Override
    public void addProducts(double[] x, int from, int to, double[] out) {
      for (int n = 0; n < to - from; n++) {
        int code = codes[from + n];
        if (code >= 0) {
          out[n] += x[code];
        }
      }
    }

    @Override
    public void addMagnitudes(double[] x, double[] out) {
      for (int i = 0; i < codes.length; i++) {
        out[i] += codes[i] < 0 ? 0 : Math.abs(x[codes[i]]);
      }
    }

    @Override
    public void addSquares(double[] x, double[] out) {
      for (int i = 0; i < codes.length; i++) {
        out[i] += codes[i] < 0 ? 0 : x[codes[i]] * x[codes[i]];
      }
    }

    @Override
    public void addRows(double[] scales, int from, int to, double[] sum) {
      for (int n = 0; n < to - from; n++) {
        int code = codes[from + n];
        if (code >= 0) {
          sum[code] += scales[n];
        }
      }
    }

    @Override
    public Field select(int[] rows) {
      int[] some = new int[rows.length];
      for (int r = 0; r < rows.length; r++) {
        some[r] = codes[rows[r]];
      }
      return new Levels(some);
    }

    @Override
    public Field shifted(int by) {
      return recoded(code -> code + by);
    }

    /** The same rows with other columns, which may be {@link #NONE}. */
    Levels recoded(IntUnaryOperator column) {
      int[] others = new int[codes.length];
      for (int i = 0; i < codes.length; i++) {
        others[i] = codes[i] == NONE ? NONE : column.applyAsInt(codes[i]);
      }
      return new Levels(others);
    }
  }
}
