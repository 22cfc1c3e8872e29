package org.zebraphotoz.support;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** Wording shared by messages. Nothing here depends on the user's locale. */
public final class Text {
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private Text() {}

  /** As {@link String#format}, always with a decimal point. */
  @SuppressWarnings("AnnotateFormatMethod")
  public static String format(String template, @Nullable Object... values) {
    return String.format(Locale.ROOT, template, values);
  }

  /** A number to six significant digits, without trailing zeros. */
  public static String number(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, new MathContext(6)).stripTrailingZeros().toPlainString()
        : Double.toString(value);
  }

  /** A count with its noun: "1 row", "3,000 rows". */
  public static String count(long count, String noun) {
    return format("%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  /** " Did you mean X?" for the nearest candidate, or nothing if none is near. */
  public static String suggestion(String given, Collection<String> candidates) {
    String wanted = given.toLowerCase(Locale.ROOT);
    ToDoubleFunction<String> distance =
        name ->
            LevenshteinDistance.getDefaultInstance().apply(wanted, name.toLowerCase(Locale.ROOT));
    return candidates.stream()
        .min(
            Comparator.comparingDouble(distance)
                .thenComparing(name -> !name.toLowerCase(Locale.ROOT).startsWith(wanted)))
        .filter(name -> distance.applyAsDouble(name) <= Math.max(2, wanted.length() / 3))
        .map(name -> " Did you mean " + name + "?")
        .orElse("");
  }

  /** Text with a space for each control character that could steer a terminal. */
  public static String printable(String text) {
    return text.replaceAll("[\\p{Cc}&&[^\\n\\t]]", " ");
  }

  /** A key that sorts names with their numbers in numerical order: part2 before part10. */
  public static String sortKey(String name) {
    return DIGITS
        .matcher(name)
        .replaceAll(run -> "0".repeat(Math.max(0, 20 - run.group().length())) + run.group());
  }

  /** How an enum constant is spelt in parameters, columns and messages. */
  public static String word(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
