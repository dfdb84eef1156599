package io.fejer.mps;

import io.fejer.model.BadInputException;
import io.fejer.storage.Compression;
import io.fejer.storage.Lines;
import io.fejer.storage.Location;
import io.fejer.storage.TextFile;
import java.io.IOException;
import java.util.Locale;
import java.util.regex.Pattern;

/** Recognizes and reads an MPS or QPS file, in the free or the fixed format. */
public final class MpsFile {
  /** A comment, or the sense of the objective, as CPLEX and lp_solve begin an LP file. */
  private static final Pattern LP_START =
      Pattern.compile(
          "(?i)\\s*(\\\\.*|/\\*.*|(min|max)(imi[sz]e|imum)?(\\s*|\\s+[^:\\s].*|\\s*:.*;\\s*))");

  private MpsFile() {}

  /**
   * Judges by the name, and where that says nothing, by the first line that is no comment.
   *
   * @throws BadInputException if the file is in the LP format
   */
  public static boolean isOne(Location file) {
    String name = Compression.plainName(file.name()).toLowerCase(Locale.ROOT);
    if (name.matches(".*\\.(ya?ml|json)")) {
      return false;
    }
    String line = firstLine(file);
    if (line.matches("(NAME|ROWS|OBJSENSE)(\\s.*)?")) {
      return true;
    }
    if (name.endsWith(".lp") || LP_START.matcher(line).matches()) {
      throw new BadInputException(
          file + ": it is in the LP format, which is not read; have your tool write it as MPS");
    }
    return name.matches(".*\\.(mps|qps)");
  }

  private static String firstLine(Location file) {
    try (Lines lines = new Lines(TextFile.of(file, null))) {
      String line = lines.next();
      while (line != null && (line.isBlank() || line.startsWith("*") || line.startsWith("$ "))) {
        line = lines.next();
      }
      return line == null ? "" : line;
    } catch (IOException e) {
      throw file.refusal(e);
    }
  }

  /**
   * No file says which format it is in. The free one reads every fixed file too, except one with
   * spaces in its names, and that leaves a line with too many fields. If both fail, the reading
   * that got further gives the message.
   */
  public static MpsModel read(Location file) {
    try {
      TextFile text = TextFile.of(file, null);
      MpsParser free = new MpsParser(text, false);
      try {
        return free.parse();
      } catch (BadInputException asFree) {
        MpsParser fixed = new MpsParser(text, true);
        try {
          return fixed.parse();
        } catch (BadInputException asFixed) {
          throw fixed.linesRead() > free.linesRead() ? asFixed : asFree;
        }
      }
    } catch (IOException e) {
      throw file.refusal(e);
    }
  }
}
