package org.zebraphotoz.task.param;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Text;

/**
 * One name that a task accepts. The command line, SAMP, the window, the help and the reference
 * manual all work from these.
 *
 * @param name as documented; names ignore case. A name ending in ".X" takes a band for the X.
 * @param hint the form of a value, such as FILE or ml|bayes
 * @param description whole sentences, which state the default where {@code fallback} does not
 * @param fallback the text used where none is given; null if there is none or it depends
 * @param parser throws IllegalArgumentException whose message says what is expected instead
 */
public record Parameter<T>(
    String name,
    String hint,
    String description,
    @Nullable String fallback,
    Access access,
    Function<String, T> parser) {
  /** The value that means standard input or output in place of a file. */
  public static final String STANDARD_STREAM = "-";

  /** The value that switches something off, in any case. */
  public static final String NONE = "none";

  /** The value that names what zebra brings itself, in any case. */
  public static final String BUILT_IN = "builtin";

  private static final String BAND_SUFFIX = ".X";
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** What a value lets the caller reach. Values from other programs may not name outputs. */
  public enum Access {
    VALUE,
    READS,
    WRITES
  }

  public static <T> Parameter<T> of(
      String name, String hint, String description, Function<String, T> parser) {
    return new Parameter<>(name, hint, description, null, Access.VALUE, parser);
  }

  public static Parameter<String> text(String name, String hint, String description) {
    return of(name, hint, description, text -> text);
  }

  /** A file, folder or URL that is read. */
  public static Parameter<String> input(String name, String hint, String description) {
    return new Parameter<>(name, hint, description, null, Access.READS, Parameter::expandHome);
  }

  /** A file or folder that is written. */
  public static Parameter<String> output(String name, String hint, String description) {
    return new Parameter<>(name, hint, description, null, Access.WRITES, Parameter::expandHome);
  }

  public static Parameter<Double> number(String name, double min, double max, String description) {
    return of(name, "NUMBER", description, text -> parseNumber(text, min, max));
  }

  public static Parameter<Integer> integer(String name, int min, int max, String description) {
    return of(
        name,
        "N",
        description,
        text -> {
          if (!text.matches("[-+]?\\d{1,18}")
              || Long.parseLong(text) < min
              || Long.parseLong(text) > max) {
            throw new IllegalArgumentException(
                Text.format("a whole number from %d to %d", min, max));
          }
          return Integer.valueOf(text);
        });
  }

  /** A switch that is off by default. */
  public static Parameter<Boolean> flag(String name, String description) {
    Function<String, Boolean> parser =
        text ->
            switch (text.toLowerCase(Locale.ROOT)) {
              case "true", "yes" -> true;
              case "false", "no" -> false;
              default -> throw new IllegalArgumentException("true or false");
            };
    return of(name, "true|false", description, parser).orElse("false");
  }

  /** One of an enum's constants, spelt in lower case. */
  public static <E extends Enum<E>> Parameter<E> choice(
      String name, Class<E> type, String description) {
    List<E> choices = List.of(type.getEnumConstants());
    List<String> words = choices.stream().map(Text::word).toList();
    return of(
        name,
        String.join("|", words),
        description,
        text -> {
          int index = words.indexOf(text.toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw new IllegalArgumentException("one of " + String.join(", ", words));
          }
          return choices.get(index);
        });
  }

  /** Words separated by commas. */
  public static Parameter<List<String>> list(String name, String hint, String description) {
    return of(name, hint, description, Parameter::split);
  }

  /** For parsers: the items of a comma-separated value. */
  public static List<String> split(String text) {
    List<String> items = Arrays.stream(text.split(",", -1)).map(String::strip).toList();
    if (items.contains("")) {
      throw new IllegalArgumentException("items separated by single commas");
    }
    return items;
  }

  /** For parsers: a decimal number within inclusive limits. */
  public static double parseNumber(String text, double min, double max) {
    double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    if (!(value >= min && value <= max)) {
      throw new IllegalArgumentException(
          "a number from " + Text.number(min) + " to " + Text.number(max));
    }
    return value;
  }

  /** The same parameter with a default. */
  public Parameter<T> orElse(String text) {
    return new Parameter<>(name, hint, description, text, access, parser);
  }

  public boolean isPerBand() {
    return name.endsWith(BAND_SUFFIX);
  }

  /** The name as it is typed for one band. */
  public String nameFor(String band) {
    return name.substring(0, name.length() - 1) + band;
  }

  /** Whether a typed name means this parameter. */
  public boolean matches(String typed) {
    int stem = name.length() - 1;
    return isPerBand()
        ? typed.length() > stem && typed.regionMatches(true, 0, name, 0, stem)
        : typed.equalsIgnoreCase(name);
  }

  /** Most shells leave a tilde alone after "name=". */
  private static String expandHome(String text) {
    return text.startsWith("~/") ? System.getProperty("user.home") + text.substring(1) : text;
  }

  /** A parameter whose value is two ascending numbers. */
  public static Parameter<Interval> range(String name, double min, double max, String description) {
    return of(name, "LOW,HIGH", description, text -> parseRange(text, min, max));
  }

  /** For parsers: two different numbers, in either order. */
  public static Interval parseRange(String text, double min, double max) {
    double[] ends =
        split(text).stream().mapToDouble(item -> parseNumber(item, min, max)).sorted().toArray();
    if (ends.length != 2 || ends[0] == ends[1]) {
      throw new IllegalArgumentException("two different numbers separated by a comma");
    }
    return new Interval(ends[0], ends[1]);
  }

  /** Joins groups of parameters, each parameter once. */
  @SafeVarargs
  public static List<Parameter<?>> join(List<? extends Parameter<?>>... groups) {
    Set<Parameter<?>> all = new LinkedHashSet<>();
    for (List<? extends Parameter<?>> group : groups) {
      all.addAll(group);
    }
    return List.copyOf(all);
  }

  /** The error for a task that cannot do without this parameter. */
  public InputException missingFrom(String task) {
    return new InputException(Text.format("%s needs %s=%s. %s", task, name, hint, description));
  }
}
