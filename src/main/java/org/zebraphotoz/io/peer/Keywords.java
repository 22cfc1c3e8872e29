package org.zebraphotoz.io.peer;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.curve.CurveLists;
import org.zebraphotoz.io.text.Fields;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;

/** A configuration of KEY VALUE lines, as EAZY and LePHARE have. */
final class Keywords {
  private static final Pattern OFF = Pattern.compile("(?i)n|no|false|none|[0., ]*");
  private static final int MOST_LISTED = 100;

  private final Map<String, CurveLists.Entry> entries = new LinkedHashMap<>();
  private final Set<String> read = new HashSet<>();

  /** With no file, every key has its default. */
  Keywords(@Nullable Path file) {
    if (file != null) {
      for (CurveLists.Entry entry : CurveLists.entries(file)) {
        entries.put(entry.words().get(0).toUpperCase(Locale.ROOT), entry);
      }
    }
  }

  Optional<CurveLists.Entry> entry(String key) {
    read.add(key);
    return Optional.ofNullable(entries.get(key)).filter(entry -> entry.words().size() > 1);
  }

  /**
   * Names the keys that nothing has read, with a warning for each that would change the photometry.
   *
   * @param instead for each such key, what does the same in zebra
   */
  void reportUnread(Map<String, String> instead, Progress progress) {
    List<String> rest = new ArrayList<>();
    entries.forEach(
        (key, entry) -> {
          String value = String.join(" ", entry.words().subList(1, entry.words().size()));
          if (read.contains(key)) {
            return;
          } else if (instead.containsKey(key) && !OFF.matcher(value).matches()) {
            progress.note(
                Text.format(
                    "Warning: %s: %s is ignored. %s", entry.place(), key, instead.get(key)));
          } else {
            rest.add(Fields.excerpt(key));
          }
        });
    if (!rest.isEmpty()) {
      progress.note(
          entries.values().iterator().next().list()
              + ": these settings are not taken over: "
              + String.join(", ", rest.subList(0, Math.min(MOST_LISTED, rest.size())))
              + (rest.size() > MOST_LISTED ? " and more." : "."));
    }
  }

  /** The comma-separated items of a value; empty if the key is absent. */
  List<String> items(String key) {
    return entry(key).stream()
        .flatMap(
            entry ->
                Stream.of(
                    String.join(",", entry.words().subList(1, entry.words().size()))
                        .split(",", -1)))
        .filter(item -> !item.isEmpty())
        .toList();
  }

  Optional<Double> number(String key) {
    return entry(key).map(entry -> entry.number(1));
  }

  /** The value in upper case, which must be one of the choices. */
  Optional<String> choice(String key, String... choices) {
    return entry(key)
        .map(
            entry -> {
              String value =
                  entry.words().get(1).toUpperCase(Locale.ROOT).replaceFirst("\\.0*$", "");
              if (!List.of(choices).contains(value)) {
                throw new InputException(
                    Text.format(
                        "%s: %s must be one of %s.",
                        entry.place(), key, String.join(", ", choices)));
              }
              return value;
            });
  }

  /** A number for each band, from a list of that many or of one. */
  double[] perBand(String key, int bandCount, double fallback) {
    double[] values = new double[bandCount];
    Arrays.fill(values, fallback);
    entry(key)
        .ifPresent(
            entry -> {
              List<String> items = items(key);
              if (items.size() != 1 && items.size() != bandCount) {
                throw new InputException(
                    Text.format(
                        "%s: %s has %d values for %d filters. Give one for each.",
                        entry.place(), key, items.size(), bandCount));
              }
              CurveLists.Entry split = new CurveLists.Entry(entry.list(), entry.line(), items);
              Arrays.setAll(values, band -> split.number(band % items.size()));
            });
    return values;
  }
}
