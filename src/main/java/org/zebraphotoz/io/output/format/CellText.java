package org.zebraphotoz.io.output.format;

import java.lang.reflect.Array;
import java.util.HexFormat;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Cells as text. Every float has enough digits to be read back exactly. */
final class CellText {
  private static final HexFormat HEX = HexFormat.of();

  private CellText() {}

  /** Nothing for a null or NaN, and JSON for an array. */
  static String of(@Nullable Object cell) {
    if (cell == null || isNaN(cell)) {
      return "";
    }
    if (!cell.getClass().isArray()) {
      return cell.toString();
    }
    StringBuilder json = new StringBuilder();
    appendJson(json, cell, new int[] {Array.getLength(cell)}, 0, 0);
    return json.toString();
  }

  /** Nested JSON arrays of a shape whose first axis varies fastest. Missing elements are null. */
  static String json(@Nullable Object array, int[] shape) {
    StringBuilder json = new StringBuilder();
    appendJson(json, array == null ? new int[0] : array, shape, shape.length - 1, 0);
    return json.toString();
  }

  /** A string of JSON, which is one of YAML too. */
  static String jsonString(String text) {
    return '"' + ascii(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
  }

  /** Text in printable ASCII: every other character becomes a backslash, u and four hex digits. */
  static String ascii(String text) {
    return escape(text, letter -> letter < ' ' || letter > '~');
  }

  /** As {@link #ascii}, for the characters that would break a line, a terminal or XML. */
  static String printable(String text) {
    return escape(text, letter -> Character.isISOControl(letter) || letter >= 0xFFFE);
  }

  static String escape(String text, IntPredicate isForbidden) {
    int first = 0;
    while (first < text.length() && !isForbidden.test(text.charAt(first))) {
      first++;
    }
    if (first == text.length()) {
      return text;
    }
    StringBuilder escaped = new StringBuilder().append(text, 0, first);
    for (int i = first; i < text.length(); i++) {
      char letter = text.charAt(i);
      if (isForbidden.test(letter)) {
        escaped.append("\\u").append(HEX.toHexDigits(letter));
      } else {
        escaped.append(letter);
      }
    }
    return escaped.toString();
  }

  /** In double quotes, as in CSV, if the text holds one of these characters or starts a comment. */
  static String quoteIfAny(String text, String special) {
    boolean plain = !text.startsWith("#") && !text.startsWith(" ") && !text.endsWith(" ");
    for (int i = 0; plain && i < text.length(); i++) {
      char letter = text.charAt(i);
      plain = letter >= ' ' && letter != '"' && special.indexOf(letter) < 0;
    }
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  static boolean isNaN(Object cell) {
    return (cell instanceof Float single && single.isNaN())
        || (cell instanceof Double number && number.isNaN());
  }

  /** As {@link Array#get}, which is slow, with a short cut for p(z). */
  static @Nullable Object element(Object array, int index) {
    return array instanceof float[] floats ? (Object) floats[index] : Array.get(array, index);
  }

  private static int appendJson(
      StringBuilder json, Object array, int[] shape, int axis, int start) {
    int next = start;
    json.append('[');
    for (int i = 0; i < shape[axis]; i++) {
      if (i > 0) {
        json.append(',');
      }
      if (axis > 0) {
        next = appendJson(json, array, shape, axis - 1, next);
      } else {
        Object element = next < Array.getLength(array) ? element(array, next) : null;
        json.append(
            element instanceof String text
                ? jsonString(text)
                : element == null || isNaN(element) ? "null" : element);
        next++;
      }
    }
    json.append(']');
    return next;
  }
}
