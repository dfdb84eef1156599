package io.fejer.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A way of writing numbers in text. */
enum Numerals {
  POINT,
  COMMA,
  /** No cell has shown the decimal mark, so a cell is read only if it can mean just one number. */
  UNDECIDED;

  private static final Pattern PLAIN =
      Pattern.compile("[-+\u2212]?(\\d++(\\.\\d*+|,\\d++)?|[.,]\\d++)([eE][-+]?\\d++)?");
  private static final Pattern TWO_READINGS = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[-+\u2212]?\\d{1,3}+([.,'\u2019\\h]\\d{2,3}+(?!\\d))++([.,]\\d*+)?");
  private static final Pattern DECORATED =
      Pattern.compile("[-+\u2212\u2013(\\p{Sc}\\h]*+\\p{Nd}[\\p{Nd}.,'\\h]*+[-)%\\p{Sc}\\h]*+");
  private static final Pattern MISSING =
      Pattern.compile("(?i)|nan?|n/a|null|none|[-?.]|#[\\w/]+[!?]?");
  private static final Map<String, Double> WORDS =
      Map.of(
          "inf", Double.POSITIVE_INFINITY,
          "+inf", Double.POSITIVE_INFINITY,
          "infinity", Double.POSITIVE_INFINITY,
          "+infinity", Double.POSITIVE_INFINITY,
          "-inf", Double.NEGATIVE_INFINITY,
          "-infinity", Double.NEGATIVE_INFINITY,
          "true", 1.0,
          "false", 0.0);

  /** Whether the text is a number under either decimal mark. */
  static boolean isNumber(String text) {
    return PLAIN.matcher(text).matches() || WORDS.containsKey(text.toLowerCase(Locale.ROOT));
  }

  /** Whether the text is one of the usual ways to say that there is no value. */
  static boolean isMissing(String text) {
    return MISSING.matcher(text).matches();
  }

  /** The way that some cells show. Semicolons suggest a place where 1.234 may be a thousand. */
  static Numerals shownBy(Stream<String> cells, char delimiter) {
    List<String> telling =
        cells
            .filter(cell -> PLAIN.matcher(cell).matches() && !TWO_READINGS.matcher(cell).matches())
            .toList();
    if (telling.stream().anyMatch(cell -> cell.contains("."))) {
      return POINT;
    }
    if (telling.stream().anyMatch(cell -> cell.contains(","))) {
      return COMMA;
    }
    return delimiter == ';' ? UNDECIDED : POINT;
  }

  /** The cell's number, or NaN if it holds none. */
  double read(CsvScanner record, int cell) {
    byte[] bytes = record.bytes();
    int start = record.start(cell);
    int end = record.end(cell);
    double value = this == POINT ? parse(bytes, start, end) : parseWithComma(bytes, start, end);
    return Double.isNaN(value) ? read(record.text(cell)) : value;
  }

  /** A number with a decimal point, or NaN. */
  static double parse(byte[] bytes, int start, int end) {
    // Java's own syntax ends in a letter for 1d and 1f, which no table means as numbers.
    if (end > start && bytes[end - 1] <= '9' && bytes[end - 1] >= '.') {
      try {
        return JavaDoubleParser.parseDouble(bytes, start, end - start);
      } catch (NumberFormatException e) {
        return Double.NaN;
      }
    }
    return Double.NaN;
  }

  private double parseWithComma(byte[] bytes, int start, int end) {
    byte[] copy = Arrays.copyOfRange(bytes, start, end);
    for (int at = 0; at < copy.length; at++) {
      if (copy[at] == '.' || (copy[at] == ',' && this == UNDECIDED)) {
        return Double.NaN;
      }
      copy[at] = copy[at] == ',' ? (byte) '.' : copy[at];
    }
    return parse(copy, 0, copy.length);
  }

  private double read(String text) {
    if (!PLAIN.matcher(text).matches()) {
      return WORDS.getOrDefault(text.toLowerCase(Locale.ROOT), Double.NaN);
    }
    boolean foreign =
        switch (this) {
          case POINT -> text.contains(",");
          case COMMA -> text.contains(".");
          case UNDECIDED -> TWO_READINGS.matcher(text).matches();
        };
    return foreign
        ? Double.NaN
        : JavaDoubleParser.parseDouble(text.replace(',', '.').replace('\u2212', '-'));
  }

  /**
   * Why a cell that was meant as a number could not be read, or null if it is no number at all.
   * Dropping such cells would drop the large or the negative values, and bend the answer.
   */
  @Nullable String misspelling(String text) {
    if (TWO_READINGS.matcher(text).matches()) {
      return "may have a decimal mark or a thousands separator; set data.decimal, and save without thousands separators";
    }
    if (PLAIN.matcher(text).matches()) {
      return this == POINT
          ? "has a decimal comma, but the table is read with decimal points; use one mark, or set data.decimal"
          : "has a decimal point, but the table is read with decimal commas; use one mark, or set data.decimal";
    }
    if (GROUPED.matcher(text).matches()) {
      return "has thousands separators; save the numbers without them";
    }
    return DECORATED.matcher(Normalizer.normalize(text, Normalizer.Form.NFKC)).matches()
        ? "is not a plain number; write digits 0 to 9, a minus sign in front, and no unit or brackets"
        : null;
  }
}
