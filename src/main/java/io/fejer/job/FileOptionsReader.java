package io.fejer.job;

import io.fejer.table.FileOptions;
import io.fejer.table.FileSource;
import io.fejer.table.Quoting;
import io.fejer.table.Spelling;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the keys beside {@code data.path}, which say how the files are written. */
final class FileOptionsReader {
  /** The keys that only the readers of text take. */
  static final List<String> TEXT_KEYS =
      List.of(
          "encoding",
          "delimiter",
          "decimal",
          "quotes",
          "skip",
          "header",
          "row-names",
          "first-index");

  private static final Map<String, String> NAMED_MARKS =
      Map.of("comma", ",", "semicolon", ";", "tab", "\t", "\\t", "\t", "space", " ", "point", ".");
  private static final int MOST_SKIPPED = 1_000_000;

  private FileOptionsReader() {}

  static FileOptions read(Section data) {
    boolean named = data.find("header") instanceof Node.Sequence;
    return new FileOptions(
        data.has("format") ? format(data) : null,
        data.has("encoding") ? encoding(data) : null,
        mark(data, "delimiter", ",;\t |:^~", "comma, semicolon, tab, space, or one of | : ^ ~"),
        mark(data, "decimal", ".,", "point or comma"),
        data.has("quotes") ? quoting(data) : Quoting.EITHER,
        data.has("skip") ? Integer.valueOf((int) data.whole("skip", 0, MOST_SKIPPED)) : null,
        data.has("header") ? Boolean.valueOf(!named && data.flag("header")) : null,
        named ? data.names("header") : List.of(),
        data.has("row-names") ? Boolean.valueOf(data.flag("row-names")) : null,
        (int) data.whole("first-index", 0, 1, 1),
        dropsBadRows(data));
  }

  static boolean dropsBadRows(Section data) {
    return data.choice("bad-rows", List.of("refuse", "drop"), "refuse").equals("drop");
  }

  /** Any name may be a data source of Spark's, but one that is nearly a usual one is a slip. */
  private static String format(Section data) {
    String name = data.text("format");
    return Spelling.nearest(name, FileSource.FORMATS).isPresent()
        ? data.choice("format", FileSource.FORMATS)
        : name;
  }

  private static Quoting quoting(Section data) {
    String name = data.choice("quotes", List.of("doubled", "backslash", "none"));
    return Quoting.valueOf(name.toUpperCase(Locale.ROOT));
  }

  private static String encoding(Section data) {
    String name = data.text("encoding");
    try {
      return Charset.forName(name.replaceFirst("(?i)^latin-1$", "latin1")).name();
    } catch (IllegalArgumentException e) {
      throw data.refusal(
          "encoding",
          Spelling.quote(name) + " is not known; give a name such as UTF-8 or windows-1251");
    }
  }

  private static @Nullable Character mark(Section data, String key, String allowed, String words) {
    Node node = data.find(key);
    if (node == null) {
      return null;
    }
    String text =
        node instanceof Node.Scalar scalar
            ? NAMED_MARKS.getOrDefault(scalar.text(), scalar.text())
            : "";
    if (text.length() != 1 || !allowed.contains(text)) {
      throw data.refusal(key, "must be " + words);
    }
    return text.charAt(0);
  }
}
