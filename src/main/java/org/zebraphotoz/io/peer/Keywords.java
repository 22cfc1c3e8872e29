package org.zebraphotoz.io.peer;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.curve.CurveLists;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** A configuration of KEY VALUE lines, as EAZY and LePHARE have. */
final class Keywords {
  private final Map<String, CurveLists.Entry> entries = new HashMap<>();

  /** With no file, every key has its default. */
  Keywords(@Nullable Path file) {
    if (file != null) {
      for (CurveLists.Entry entry : CurveLists.entries(file)) {
        entries.put(entry.words().get(0).toUpperCase(Locale.ROOT), entry);
      }
    }
  }

  Optional<CurveLists.Entry> entry(String key) {
    return Optional.ofNullable(entries.get(key)).filter(entry -> entry.words().size() > 1);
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
