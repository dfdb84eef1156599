package io.fejer.table;

import io.fejer.storage.TextFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * Cuts bytes into records and cells, without making a string of each. It knows its offset in the
 * file, which is what lets tasks share one file.
 */
final class CsvScanner implements Closeable {
  /** As a delimiter, any run of spaces and tabs. */
  static final char BLANKS = ' ';

  private static final int MOST_CELLS = 2_000_000;
  private static final int MORE_NEEDED = -1;

  /** A record that cannot be cut into cells. */
  static final class Malformed extends IOException {
    Malformed(String complaint) {
      super(complaint);
    }
  }

  /**
   * How records are cut.
   *
   * @param quotes whether a cell may be quoted
   */
  record Syntax(TextFile text, char delimiter, boolean quotes) {}

  private final Syntax syntax;
  private final InputStream in;
  private byte[] buffer = new byte[1 << 17];
  private long bufferOffset;
  private int filled;
  private int recordStart;
  private int cursor;
  private boolean exhausted;
  private int[] bounds = new int[128];
  private int cells;
  private long lastQuotedBreak = -1;

  /** Scans a stream that stands at the given offset in its file. */
  CsvScanner(Syntax syntax, InputStream in, long offset) {
    this.syntax = syntax;
    this.in = in;
    bufferOffset = offset;
  }

  /** The offset at which the current record begins. */
  long recordOffset() {
    return bufferOffset + recordStart;
  }

  /** The offset at which the next record begins. */
  long nextOffset() {
    return bufferOffset + cursor;
  }

  /** The offset of the last line break met inside quotes, or -1. */
  long lastQuotedBreak() {
    return lastQuotedBreak;
  }

  int cells() {
    return cells;
  }

  /** Passes the next line break, whatever stands before it. */
  void skipLine() throws IOException {
    int previous = 0;
    while (cursor < filled || !exhausted) {
      if (cursor == filled) {
        recordStart = cursor;
        refill();
        continue;
      }
      if (previous == '\n' || (previous == '\r' && buffer[cursor] != '\n')) {
        return;
      }
      previous = buffer[cursor++];
    }
  }

  /** Moves to the next record, which may be blank; false at the end of the file. */
  boolean next() throws IOException {
    recordStart = cursor;
    while (recordStart < filled || !exhausted) {
      int end = syntax.delimiter == BLANKS ? cutAtBlanks() : cut();
      if (end != MORE_NEEDED) {
        cursor = end;
        return true;
      }
      refill();
    }
    return false;
  }

  private int cut() throws Malformed {
    byte[] bytes = buffer;
    byte delimiter = (byte) syntax.delimiter;
    int at = recordStart;
    cells = 0;
    while (true) {
      while (at < filled && bytes[at] == ' ') {
        at++;
      }
      int start = at;
      if (at < filled && bytes[at] == '"') {
        at = closeQuote(at + 1);
        if (at == MORE_NEEDED) {
          return MORE_NEEDED;
        }
      }
      while (at < filled && bytes[at] != delimiter && (bytes[at] > '\r' || !isBreak(bytes[at]))) {
        at++;
      }
      if (at + 1 >= filled && !exhausted) {
        return MORE_NEEDED;
      }
      addCell(start, at);
      if (at == filled || bytes[at] != delimiter) {
        return pastBreak(at);
      }
      at++;
    }
  }

  private int cutAtBlanks() throws Malformed {
    byte[] bytes = buffer;
    int at = recordStart;
    cells = 0;
    while (true) {
      while (at < filled && isBlank(bytes[at])) {
        at++;
      }
      int start = at;
      if (syntax.quotes && at < filled && bytes[at] == '"') {
        at = closeQuote(at + 1);
        if (at == MORE_NEEDED) {
          return MORE_NEEDED;
        }
      }
      while (at < filled && (bytes[at] > ' ' || !(isBlank(bytes[at]) || isBreak(bytes[at])))) {
        at++;
      }
      if (at + 1 >= filled && !exhausted) {
        return MORE_NEEDED;
      }
      if (at == start) {
        return pastBreak(at);
      }
      addCell(start, at);
    }
  }

  private static boolean isBreak(byte b) {
    return b == '\n' || b == '\r';
  }

  private static boolean isBlank(byte b) {
    return b == ' ' || b == '\t';
  }

  private int pastBreak(int at) {
    boolean pair = at + 1 < filled && buffer[at] == '\r' && buffer[at + 1] == '\n';
    return Math.min(filled, at + (pair ? 2 : 1));
  }

  private int closeQuote(int from) throws Malformed {
    for (int at = from; at < filled; at++) {
      if (isBreak(buffer[at])) {
        lastQuotedBreak = bufferOffset + at;
      } else if (buffer[at] == '"' && (++at == filled || buffer[at] != '"')) {
        return at;
      }
    }
    if (exhausted) {
      throw new Malformed("a quote is never closed");
    }
    return MORE_NEEDED;
  }

  private void addCell(int from, int to) throws Malformed {
    int start = from;
    int end = to;
    while (end > start && isBlank(buffer[end - 1])) {
      end--;
    }
    if (end - start >= 2 && buffer[start] == '"' && buffer[end - 1] == '"') {
      start++;
      end--;
    }
    if (2 * cells == bounds.length) {
      if (cells == MOST_CELLS) {
        throw new Malformed("a line may have at most " + MOST_CELLS + " cells");
      }
      bounds = Arrays.copyOf(bounds, Math.min(2 * bounds.length, 2 * MOST_CELLS));
    }
    bounds[2 * cells] = start;
    bounds[2 * cells++ + 1] = end;
  }

  private void refill() throws IOException {
    int kept = filled - recordStart;
    if (kept >= TextFile.LINE_BYTES) {
      throw new Malformed(
          "a line, or a quoted cell, may have at most " + (TextFile.LINE_BYTES >> 20) + " MiB");
    }
    byte[] target = kept == buffer.length ? new byte[2 * kept] : buffer;
    System.arraycopy(buffer, recordStart, target, 0, kept);
    buffer = target;
    bufferOffset += recordStart;
    cursor -= recordStart;
    recordStart = 0;
    filled = kept + in.readNBytes(buffer, kept, buffer.length - kept);
    exhausted = filled < buffer.length;
  }

  /** Whether every cell is empty, from the given one on. */
  boolean isEmptyFrom(int first) {
    for (int cell = first; cell < cells; cell++) {
      if (end(cell) > start(cell)) {
        return false;
      }
    }
    return true;
  }

  /** The bytes that {@link #start} and {@link #end} point into, until the next record. */
  byte[] bytes() {
    return buffer;
  }

  int start(int cell) {
    return bounds[2 * cell];
  }

  int end(int cell) {
    return bounds[2 * cell + 1];
  }

  /** The cell's text, with any spaces that its quotes protect. */
  String verbatim(int cell) {
    String text = syntax.text.decode(buffer, start(cell), end(cell));
    boolean quoted = start(cell) > recordStart && buffer[start(cell) - 1] == '"';
    return quoted ? text.replace("\"\"", "\"") : text;
  }

  String text(int cell) {
    return verbatim(cell).replace('\u00a0', ' ').strip();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
