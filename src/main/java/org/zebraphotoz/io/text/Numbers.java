package org.zebraphotoz.io.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import org.zebraphotoz.io.TableCells;

/**
 * Reads numbers as tables spell them: Fortran exponents, decimal commas, words for a blank.
 *
 * <p>The JDK's parser reads none of these, and takes "1f" and "1d" for numbers.
 */
public final class Numbers {
  private static final Set<String> BLANKS =
      Set.of(
          "na", "n/a", "#n/a", "nan", "-nan", "+nan", "<na>", "null", "none", "-", "--", "---",
          "...", "indef", "\\n", "?");
  private static final int MAX_WORD_CHARS = 64;
  private static final long MAX_MANTISSA = 1_000_000_000_000_000_000L;

  private Numbers() {}

  /**
   * As {@link TableCells#number}: NaN for a blank, {@link TableCells#UNREADABLE} for other text.
   */
  public static double parse(String text) {
    char[] chars = text.strip().toCharArray();
    return parse(chars, 0, chars.length, '.', true);
  }

  /**
   * Reads a span that has no spaces around it.
   *
   * @param exact false where only the kind of cell matters, and any number may come out as 1
   */
  static double parse(char[] chars, int from, int to, char decimalMark, boolean exact) {
    if (from == to) {
      return Double.NaN;
    }
    double value = decimal(chars, from, to, decimalMark, exact);
    return Double.isNaN(value) ? word(chars, from, to, decimalMark) : value;
  }

  /** Whether the characters are exactly how a long is printed, so that nothing is lost in one. */
  static boolean isPlainLong(char[] chars, int from, int to) {
    int first = chars[from] == '-' ? from + 1 : from;
    if (!isDigits(chars, first, to) || (chars[first] == '0' && to - from > 1)) {
      return false;
    }
    String limit = first > from ? "9223372036854775808" : "9223372036854775807";
    return to - first < limit.length()
        || (to - first == limit.length()
            && new String(chars, first, to - first).compareTo(limit) <= 0);
  }

  static boolean isDigits(char[] chars, int from, int to) {
    for (int i = from; i < to; i++) {
      if (chars[i] < '0' || chars[i] > '9') {
        return false;
      }
    }
    return to > from;
  }

  /** NaN if the syntax is not a number's. */
  private static double decimal(char[] chars, int from, int to, char decimalMark, boolean exact) {
    boolean negative = chars[from] == '-';
    int i = negative || chars[from] == '+' ? from + 1 : from;
    long mantissa = 0;
    boolean overflow = false;
    int digits = 0;
    int markAt = -1;
    for (; i < to; i++) {
      int digit = chars[i] - '0';
      if (digit >= 0 && digit <= 9) {
        overflow |= mantissa >= MAX_MANTISSA / 10;
        mantissa = 10 * mantissa + digit;
        digits++;
      } else if (chars[i] == decimalMark && markAt < 0) {
        markAt = digits;
      } else {
        break;
      }
    }
    if (digits == 0) {
      return Double.NaN;
    }
    int exponent = i == to ? 0 : exponent(chars, i, to, markAt >= 0);
    if (exponent == Integer.MIN_VALUE) {
      return Double.NaN;
    }
    if (!exact) {
      return 1;
    }
    int power = markAt < 0 ? exponent : exponent + markAt - digits;
    double value = overflow ? Double.NaN : Decimals.nearest(mantissa, power);
    if (Double.isNaN(value)) {
      return Double.parseDouble(
          new String(chars, from, i - from).replace(decimalMark, '.') + "e" + exponent);
    }
    return negative ? -value : value;
  }

  /** Integer.MIN_VALUE if there is none. Fortran drops the letter before three digits: 1.5-100. */
  private static int exponent(char[] chars, int from, int to, boolean afterFraction) {
    int letter = chars[from] | 0x20;
    boolean lettered = letter == 'e' || letter == 'd';
    int sign = lettered ? from + 1 : from;
    boolean signed = sign < to && (chars[sign] == '-' || chars[sign] == '+');
    int first = signed ? sign + 1 : sign;
    if (!isDigits(chars, first, to)
        || to - first > 4
        || !(lettered || (afterFraction && signed && to - first == 3))) {
      return Integer.MIN_VALUE;
    }
    int exponent = 0;
    for (int i = first; i < to; i++) {
      exponent = 10 * exponent + chars[i] - '0';
    }
    return chars[sign] == '-' ? -exponent : exponent;
  }

  private static double word(char[] chars, int from, int to, char decimalMark) {
    if (to - from > MAX_WORD_CHARS) {
      return TableCells.UNREADABLE;
    }
    String word = new String(chars, from, to - from).toLowerCase(Locale.ROOT);
    if (BLANKS.contains(word)) {
      return Double.NaN;
    }
    if (word.equals("inf") || word.equals("+inf") || word.equals("infinity")) {
      return Double.POSITIVE_INFINITY;
    }
    // Word processors and East Asian keyboards have their own minus signs and digits.
    char[] plain = word.toCharArray();
    for (int i = 0; i < plain.length; i++) {
      if (plain[i] == '\u2212' || plain[i] == '\u2013') {
        plain[i] = '-';
      } else if (plain[i] >= '\uFF01' && plain[i] <= '\uFF5E') {
        plain[i] = Normalizer.normalize(String.valueOf(plain[i]), Normalizer.Form.NFKC).charAt(0);
      }
    }
    double value = decimal(plain, 0, plain.length, decimalMark, true);
    return Double.isNaN(value) ? TableCells.UNREADABLE : value;
  }
}
