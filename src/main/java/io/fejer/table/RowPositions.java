package io.fejer.table;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where a file has the columns of a selection.
 *
 * @param coefficients those of the variables, with -1 for the added intercept; none if an array
 *     column or the format itself gives them
 */
record RowPositions(Selection selection, int[] coefficients, int[] named, int[] texts) {
  static RowPositions of(Header header, Selection selection, boolean coefficientsByName) {
    int[] named = header.named(selection);
    return new RowPositions(
        selection,
        coefficientsByName ? header.coefficients(selection) : new int[0],
        named,
        header.texts(selection));
  }

  /** The columns that are read as numbers, among the file's own, of which it has that many. */
  int[] numbers(int width) {
    return own(IntStream.concat(Arrays.stream(named), variables(false)), width);
  }

  /** The same for those that are read as text. */
  int[] words(int width) {
    return own(IntStream.concat(Arrays.stream(texts), variables(true)), width);
  }

  private IntStream variables(boolean categorical) {
    return IntStream.range(0, coefficients.length)
        .filter(j -> (selection.design().category(j) != null) == categorical)
        .map(j -> coefficients[j]);
  }

  private static int[] own(IntStream columns, int width) {
    return columns.filter(column -> column >= 0 && column < width).toArray();
  }
}
