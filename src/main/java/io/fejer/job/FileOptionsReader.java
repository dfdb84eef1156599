package io.fejer.job;

import io.fejer.table.FileOptions;
import io.fejer.table.Spelling;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the keys beside {@code data.path}, which say how the files are written. */
final class FileOptionsReader {
  static final List<String> KEYS =
      List.of(
          "path",
          "format",
          "encoding",
          "delimiter",
          "decimal",
          "skip",
          "header",
          "first-index",
          "bad-rows");

  private static final Map<String, String> NAMED_MARKS =
      Map.of("comma", ",", "semicolon", ";", "tab", "\t", "\\t", "\t", "space", " ", "point", ".");
  private static final int MOST_SKIPPED = 1_000_000;

  private FileOptionsReader() {}

  static FileOptions read(Section data) {
    boolean named = data.find("header") instanceof Node.Sequence;
    return new FileOptions(
        data.has("format") ? data.choice("format", List.of("csv", "parquet", "libsvm")) : null,
        data.has("encoding") ? encoding(data) : null,
        mark(data, "delimiter", ",;\t |:^~", "comma, semicolon, tab, space, or one of | : ^ ~"),
        mark(data, "decimal", ".,", "point or comma"),
        data.has("skip") ? Integer.valueOf((int) data.whole("skip", 0, MOST_SKIPPED)) : null,
        data.has("header") ? Boolean.valueOf(!named && data.flag("header")) : null,
        named ? data.names("header") : List.of(),
        (int) data.whole("first-index", 0, 1, 1),
        data.choice("bad-rows", List.of("refuse", "drop"), "refuse").equals("drop"));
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
