package org.zebraphotoz.vo.samp;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/**
 * A message from another client. Each accessor throws an InputException that tells the sender what
 * is wrong with a parameter.
 */
public record Received(String senderId, String mtype, Map<?, ?> parameters) {
  public Optional<String> find(String name) {
    return Optional.ofNullable(parameters.get(name))
        .map(value -> asText(name, value))
        .filter(text -> !text.isEmpty());
  }

  public String text(String name) {
    return find(name)
        .orElseThrow(() -> new InputException(mtype + " needs the parameter " + name + "."));
  }

  public double number(String name) {
    try {
      return Double.parseDouble(text(name));
    } catch (NumberFormatException e) {
      throw wrong(name, "a number");
    }
  }

  public long row(String name) {
    return asRow(name, text(name));
  }

  public long[] rows(String name) {
    if (!(parameters.get(name) instanceof List<?> items)) {
      throw wrong(name, "a list of row numbers");
    }
    return items.stream().mapToLong(item -> asRow(name, asText(name, item))).toArray();
  }

  /** A map of strings, sorted by key; empty if absent. */
  public Map<String, String> map(String name) {
    Object value = parameters.get(name);
    if (value == null) {
      return Map.of();
    }
    if (!(value instanceof Map<?, ?> entries)) {
      throw wrong(name, "a map of strings");
    }
    Map<String, String> texts = new TreeMap<>();
    entries.forEach((key, item) -> texts.put(String.valueOf(key), asText(name + "." + key, item)));
    return texts;
  }

  private String asText(String name, Object value) {
    if (!(value instanceof String text)) {
      throw wrong(name, "a string");
    }
    return text.strip();
  }

  private long asRow(String name, String text) {
    if (!text.matches("\\+?\\d{1,18}")) {
      throw wrong(name, "a row number, counted from 0");
    }
    return Long.parseLong(text);
  }

  private InputException wrong(String name, String expected) {
    return new InputException(
        Text.format("The parameter %s of %s must be %s.", name, mtype, expected));
  }
}
