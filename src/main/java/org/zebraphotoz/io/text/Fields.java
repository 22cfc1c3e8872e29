package org.zebraphotoz.io.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The cells of one line, as trimmed spans of its buffer. Reused from line to line. */
public final class Fields {
  private static final int EXCERPT_CHARS = 60;

  private final Delimiter delimiter;
  private final int maxFields;
  private char[] chars = new char[0];
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private boolean[] quoted = new boolean[16];
  private int count;

  Fields(Delimiter delimiter, int maxFields) {
    this.delimiter = delimiter;
    this.maxFields = maxFields;
  }

  /** The words of a line, up to any comment. Quotes keep spaces in a word. */
  public static List<String> words(String line) {
    return isComment(line) ? List.of() : split(line, Delimiter.SPACE, Integer.MAX_VALUE);
  }

  static List<String> split(String line, Delimiter delimiter, int maxFields) {
    Fields fields = new Fields(delimiter, maxFields);
    fields.split(line.toCharArray(), 0, line.length());
    List<String> cells = new ArrayList<>();
    for (int i = 0; i < fields.count; i++) {
      cells.add(fields.text(i));
    }
    return cells;
  }

  /** The start of a user's text, fit to be quoted in a message. */
  public static String excerpt(String text) {
    String start = text.length() > EXCERPT_CHARS ? text.substring(0, EXCERPT_CHARS) + "..." : text;
    return start.replaceAll("\\p{Cntrl}", " ");
  }

  static boolean isComment(String line) {
    return isComment(line.toCharArray(), 0, line.length());
  }

  /** Whether a line is a comment or a Markdown fence. A spreadsheet's #N/A is a cell. */
  static boolean isComment(char[] chars, int from, int to) {
    int i = from;
    while (i < to && isSpace(chars[i])) {
      i++;
    }
    if (i == to || (chars[i] != '#' && chars[i] != '`')) {
      return false;
    }
    String start = new String(chars, i, Math.min(4, to - i));
    return start.startsWith("```") || (chars[i] == '#' && !start.equals("#N/A"));
  }

  /** Splits a line. False if a quote is still open at its end. */
  boolean split(char[] line, int from, int to) {
    chars = line;
    count = 0;
    boolean spaced = delimiter == Delimiter.SPACE;
    char separator = delimiter.character();
    boolean closed = true;
    int i = from;
    while (count < maxFields) {
      while (i < to && isSpace(line[i]) && (spaced || line[i] != separator)) {
        i++;
      }
      if (spaced && (i == to || startsRemark(i, to))) {
        break;
      }
      int start = i;
      int close = -1;
      if (i < to && (line[i] == '"' || (spaced && line[i] == '\''))) {
        close = closingQuote(i, to);
        closed &= close >= 0;
        i = Math.max(i, close);
      }
      while (i < to && (spaced ? !isSpace(line[i]) : line[i] != separator)) {
        i++;
      }
      add(start, i, close);
      if (i++ == to) {
        break;
      }
    }
    return closed;
  }

  int count() {
    return count;
  }

  /** Whether every cell from this one on is empty. */
  boolean isEmptyFrom(int field) {
    for (int i = field; i < count; i++) {
      if (length(i) > 0) {
        return false;
      }
    }
    return true;
  }

  int length(int field) {
    return ends[field] - starts[field];
  }

  boolean is(int field, String text) {
    int same = 0;
    while (length(field) == text.length()
        && same < text.length()
        && chars[starts[field] + same] == text.charAt(same)) {
      same++;
    }
    return same == length(field) && same == text.length();
  }

  String text(int field) {
    String text = new String(chars, starts[field], length(field));
    return quoted[field] ? text.replace("\"\"", "\"") : text;
  }

  double number(int field, DecimalMark mark, boolean exact) {
    int from = starts[field];
    int to = ends[field];
    while (quoted[field] && from < to && isSpace(chars[from])) {
      from++;
    }
    while (quoted[field] && from < to && isSpace(chars[to - 1])) {
      to--;
    }
    return Numbers.parse(chars, from, to, mark.character(), exact);
  }

  boolean isPlainLong(int field) {
    return length(field) > 0 && Numbers.isPlainLong(chars, starts[field], ends[field]);
  }

  boolean isDigits(int field) {
    return Numbers.isDigits(chars, starts[field], ends[field]);
  }

  /** The cell's length in UTF-8, or a little more. */
  int byteLength(int field) {
    int bytes = length(field);
    for (int i = starts[field]; i < ends[field]; i++) {
      if (chars[i] >= 0x80) {
        bytes += chars[i] < 0x800 ? 1 : 2;
      }
    }
    return bytes;
  }

  /** A '#' starts a remark, unless it starts a spreadsheet's error such as #DIV/0!. */
  private boolean startsRemark(int at, int to) {
    return chars[at] == '#'
        && !new String(chars, at, Math.min(5, to - at)).matches("#(N/A|DIV|REF|VAL|NUM|NAM).?");
  }

  private int closingQuote(int open, int to) {
    int i = open + 1;
    while (i < to) {
      if (chars[i] != chars[open]) {
        i++;
      } else if (i + 1 < to && chars[i + 1] == chars[open]) {
        i += 2;
      } else {
        return i;
      }
    }
    return -1;
  }

  private void add(int start, int untrimmedEnd, int closingQuote) {
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
      quoted = Arrays.copyOf(quoted, 2 * count);
    }
    int end = untrimmedEnd;
    while (end > start && isSpace(chars[end - 1])) {
      end--;
    }
    quoted[count] = closingQuote >= 0 && closingQuote == end - 1;
    starts[count] = quoted[count] ? start + 1 : start;
    ends[count] = quoted[count] ? end - 1 : end;
    count++;
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || c == '\u00A0' || c == '\u3000';
  }
}
