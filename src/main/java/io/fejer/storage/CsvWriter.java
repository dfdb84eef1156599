package io.fejer.storage;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes comma-separated records. Numbers keep every digit; null and NaN are empty cells. Text that
 * a spreadsheet would take for a formula gets an apostrophe in front.
 */
public final class CsvWriter implements Closeable {
  /** It takes in text that already looks guarded, so that {@link #unguarded} is exact. */
  private static final Pattern FORMULA =
      Pattern.compile("'*+([\\t\\r\\n]|\\h*+[-=+@\\uff0b\\uff0d\\uff1d\\uff20])");

  /** A spreadsheet may be set to cut cells at semicolons or tabs. */
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\\t\"\\r\\n]|^ | $");

  /** A number as its source spelled it, which needs no apostrophe before its sign. */
  public record Numeral(String text) {}

  private final Writer out;

  public CsvWriter(Location file, String... header) throws IOException {
    out = file.createText();
    record((Object[]) header);
  }

  public void record(@Nullable Object... cells) throws IOException {
    for (int n = 0; n < cells.length; n++) {
      if (n > 0) {
        out.write(',');
      }
      String text = text(cells[n]);
      // Readers pass over a blank line, which would lose the record.
      out.write(text.isEmpty() && cells.length == 1 ? "\"\"" : text);
    }
    out.write('\n');
  }

  private static String text(@Nullable Object cell) {
    if (cell == null || (cell instanceof Double number && number.isNaN())) {
      return "";
    }
    if (cell instanceof Number) {
      return cell.toString();
    }
    String text =
        cell instanceof Numeral numeral
            ? numeral.text
            : (FORMULA.matcher(cell.toString()).lookingAt() ? "'" : "") + cell;
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  /** The text that a cell was written for. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
