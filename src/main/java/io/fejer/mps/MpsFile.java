package io.fejer.mps;

import io.fejer.model.BadInputException;
import io.fejer.storage.Lines;
import io.fejer.storage.Location;
import io.fejer.storage.TextFile;
import java.io.IOException;
import java.util.Locale;

/** Recognizes and reads an MPS or QPS file, in the free or the fixed format. */
public final class MpsFile {
  private MpsFile() {}

  /** Judges by the name, and where that says nothing, by the first line that is no comment. */
  public static boolean isOne(Location file) {
    String name = file.name().toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    if (name.matches(".*\\.(mps|qps|ya?ml|json)")) {
      return name.endsWith("ps");
    }
    try (Lines lines = new Lines(TextFile.of(file, null))) {
      String line = lines.next();
      while (line != null && (line.isBlank() || line.startsWith("*"))) {
        line = lines.next();
      }
      return line != null && line.matches("(NAME|ROWS|OBJSENSE)(\\s.*)?");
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
