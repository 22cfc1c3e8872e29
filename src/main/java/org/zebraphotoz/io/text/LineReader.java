package org.zebraphotoz.io.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** Lines of bounded length, ended by LF, CRLF or CR, as spans of one reused buffer. */
final class LineReader implements Closeable {
  static final int MAX_LINE_CHARS = 1_000_000;
  private static final char BYTE_ORDER_MARK = '\uFEFF';
  private static final char DOS_END_OF_FILE = 0x1a;

  private final Reader reader;
  private final String name;
  private char[] buffer = new char[1 << 15];
  private int filled;
  private int start;
  private int length;
  private int consumed;
  private long number;
  private long lastNumber;

  LineReader(Reader reader, String name) {
    this.reader = reader;
    this.name = name;
  }

  boolean next() throws IOException {
    start += consumed;
    consumed = 0;
    number = lastNumber + 1;
    if (!extend()) {
      return false;
    }
    if (length > 0 && (buffer[start] == BYTE_ORDER_MARK || buffer[start] == DOS_END_OF_FILE)) {
      start++;
      length--;
      consumed--;
    }
    return true;
  }

  /** Adds the following line to the current one, for a quoted cell that runs on. */
  boolean extend() throws IOException {
    int at = consumed;
    while (true) {
      at = endOfLine(start + at) - start;
      if (at > MAX_LINE_CHARS) {
        throw new InputException(
            Text.format(
                "%s, line %d: longer than the limit of %,d characters. Check that the file is"
                    + " text, with one row on each line.",
                name, number, MAX_LINE_CHARS));
      }
      // One character beyond the end is needed to tell CR from CRLF.
      if (start + at + 1 < filled || !fill()) {
        break;
      }
    }
    int end = start + at;
    if (end == filled && at == consumed) {
      return false;
    }
    boolean crLf = end + 1 < filled && buffer[end] == '\r' && buffer[end + 1] == '\n';
    length = at;
    consumed = Math.min(filled - start, at + (crLf ? 2 : 1));
    lastNumber++;
    return true;
  }

  /** Undoes every {@link #extend} of the current line. */
  void retract() throws IOException {
    consumed = 0;
    lastNumber = number - 1;
    extend();
  }

  char[] buffer() {
    return buffer;
  }

  int start() {
    return start;
  }

  int end() {
    return start + length;
  }

  /** The current line's number, from 1. */
  long number() {
    return number;
  }

  String text() {
    return new String(buffer, start, length);
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }

  private int endOfLine(int from) {
    char[] chars = buffer;
    int limit = filled;
    for (int i = from; i < limit; i++) {
      char c = chars[i];
      if (c <= '\r' && (c == '\n' || c == '\r')) {
        return i;
      }
    }
    return limit;
  }

  private boolean fill() throws IOException {
    filled -= start;
    System.arraycopy(buffer, start, buffer, 0, filled);
    start = 0;
    if (filled > buffer.length / 2) {
      buffer = Arrays.copyOf(buffer, 2 * buffer.length);
    }
    int count = reader.read(buffer, filled, buffer.length - filled);
    filled += Math.max(0, count);
    return count >= 0;
  }
}
