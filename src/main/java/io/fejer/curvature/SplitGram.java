package io.fejer.curvature;

import io.fejer.design.SparseMatrix;
import io.fejer.linalg.Cancellation;
import io.fejer.linalg.Row;
import io.fejer.linalg.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * A large Gram matrix in some working columns, with its {@link LongColumns} apart from the short
 * ones. The long ones are copied once for all working sets, and the short ones have few entries, so
 * a new working set costs little.
 */
public final class SplitGram {
  /** Some rows, their long columns, and the others as rows of a matrix. */
  record Parts(
      SparseMatrix rows, int[] counts, LongColumns found, ColumnTiles longs, SparseMatrix shorts) {
    static Optional<Parts> of(SparseMatrix rows) {
      int[] counts = rows.counts();
      double squares = 0;
      for (int i = 0; i < rows.rows(); i++) {
        squares += Cost.square(rows.length(i), rows.columns());
      }
      return LongColumns.of(rows, counts, squares)
          .map(
              found ->
                  new Parts(
                      rows,
                      counts,
                      found,
                      new ColumnTiles(rows, found.columns()),
                      rows.transposedWithout(found.columns())));
    }
  }

  private final Parts parts;
  private final Centering centering;
  private final double[] weights;
  private final int[] columns;
  private final double[] shifts;
  private final int[] longs;
  private final int[] shorts;

  /** Where each working long column is among all the long ones. */
  private final int[] places;

  private final double[] longShifts;

  private SplitGram(
      Parts parts, Centering ofAll, double[] weights, int[] columns, double[] shifts) {
    centering = ofAll.in(columns);
    this.parts = parts;
    this.weights = weights;
    this.columns = columns;
    this.shifts = shifts;
    int[] found = new int[columns.length];
    Arrays.setAll(found, c -> Arrays.binarySearch(parts.found.columns(), columns[c]));
    longs = Vectors.where(columns.length, c -> found[c] >= 0);
    shorts = Vectors.where(columns.length, c -> found[c] < 0);
    places = Arrays.stream(longs).map(c -> found[c]).toArray();
    longShifts = Vectors.gather(shifts, longs);
  }

  /**
   * Some columns of A'WA, each with a shift. It is empty unless the long ones among them hold most
   * of their entries, and most rows have weight.
   */
  public static Optional<SplitGram> of(
      DesignMatrix design, double[] weights, int[] columns, double[] shifts) {
    if (!design.isLargeAndSparse()
        || 2 * Vectors.where(weights.length, i -> weights[i] > 0).length < weights.length) {
      return Optional.empty();
    }
    return design
        .split()
        .map(parts -> new SplitGram(parts, design.centering(), weights, columns, shifts))
        .filter(own -> own.entries(own.longs) > own.entries(own.shorts));
  }

  private long entries(int[] some) {
    return Arrays.stream(some).mapToLong(c -> parts.counts[columns[c]]).sum();
  }

  public Centering centering() {
    return centering;
  }

  /** The places of the long columns among the working ones. */
  public int[] longs() {
    return longs;
  }

  /** The places of the others. */
  public int[] shorts() {
    return shorts;
  }

  public double[] longShifts() {
    return longShifts;
  }

  /** A vector in the working columns, from its two parts. */
  public double[] join(double[] ofLongs, double[] ofShorts) {
    double[] whole = new Row(longs, ofLongs).toArray(columns.length);
    new Row(shorts, ofShorts).addTo(whole, 1);
    return whole;
  }

  public double[] weights() {
    return weights;
  }

  public double[] shortShifts() {
    return Vectors.gather(shifts, shorts);
  }

  /** A_S, with its columns as rows. */
  public SparseMatrix shortColumns() {
    return parts.shorts.select(inDesign(shorts));
  }

  private int[] inDesign(int[] some) {
    return Arrays.stream(some).map(c -> columns[c]).toArray();
  }

  /** About H_LL, with both of its triangles, given the design's diagonal before any centering. */
  public double[][] sampleOfLongs(double[] uncentered, Cancellation cancellation) {
    // A centered column is over half full, so the sample cannot miss it.
    double[] diagonal = new double[longs.length];
    Arrays.setAll(diagonal, n -> centering.keeps(longs[n]) ? uncentered[columns[longs[n]]] : 0);
    double[][] square = new double[longs.length][longs.length];
    new LongColumns(inDesign(longs), parts.found.stride())
        .sample(parts.rows, weights, longShifts, diagonal)
        .addTo(square, null, cancellation);
    for (int i = 0; i < square.length; i++) {
      for (int j = 0; j < i; j++) {
        square[i][j] = square[j][i];
      }
    }
    return square;
  }

  /** Adds W A_L d to an image. */
  public void addImageOfLongs(double[] d, double[] image) {
    parts.longs.addProducts(places, d, weights, image);
  }

  /** A_L' times an image. */
  public double[] productsOfLongs(double[] image) {
    return parts.longs.sums(places, image);
  }
}
