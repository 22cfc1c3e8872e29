package org.zebraphotoz.vo.samp;

import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** SAMP carries only ASCII, and a hub refuses a whole message for one other character. */
final class Ascii {
  private Ascii() {}

  static String of(String text) {
    return Normalizer.normalize(
            text.replace("\u00c5", "Angstrom").replace("\u00b5", "u"), Normalizer.Form.NFKD)
        .replaceAll("\\p{M}", "")
        .replaceAll("[^\\t\\n\\r\\x20-\\x7e]", "?");
  }

  /** Every string in a map of strings, lists and maps; other values become strings. */
  static Map<String, Object> of(Map<?, ?> values) {
    Map<String, Object> clean = new LinkedHashMap<>();
    values.forEach((key, value) -> clean.put(of(String.valueOf(key)), any(value)));
    return clean;
  }

  private static Object any(Object value) {
    if (value instanceof Map<?, ?> map) {
      return of(map);
    }
    return value instanceof List<?> list
        ? list.stream().map(Ascii::any).toList()
        : of(String.valueOf(value));
  }
}
