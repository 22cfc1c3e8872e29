package org.zebraphotoz.task.param;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Secrets;
import org.zebraphotoz.support.Text;

/** The values given to one run of a task, each checked against its parameter. Immutable. */
public final class Settings {
  private static final Pattern SHELL_SAFE = Pattern.compile("[\\w@%+=:,./-]+");

  private final String task;
  private final List<Parameter<?>> accepted;
  private final Map<String, String> given;

  private Settings(String task, List<Parameter<?>> accepted, Map<String, String> given) {
    this.task = task;
    this.accepted = accepted;
    this.given = given;
  }

  /** Reads name=value words. Of two values for one name, the later holds. */
  public static Settings parse(String task, List<Parameter<?>> accepted, List<String> words) {
    Settings settings = new Settings(task, List.copyOf(accepted), Map.of());
    for (String word : words) {
      int equals = word.indexOf('=');
      if (equals <= 0) {
        throw new InputException(
            Text.format(
                "'%s' is not of the form name=value, as in=cat.fits is. Put no spaces around '=',"
                    + " and quote values that have spaces. See: zebra %s help",
                word, task));
      }
      settings =
          settings.with(word.substring(0, equals).strip(), word.substring(equals + 1).strip());
    }
    return settings;
  }

  /** These settings with one more value. */
  public Settings with(String typedName, String text) {
    Parameter<?> parameter = named(typedName);
    String name =
        parameter.isPerBand()
            ? parameter.nameFor(typedName.substring(parameter.name().length() - 1))
            : parameter.name();
    if (text.isEmpty()) {
      throw new InputException(
          Text.format(
              "%s= has no value. Give %s=%s, or leave it out.", name, name, parameter.hint()));
    }
    convert(parameter, name, text);
    Map<String, String> values = new LinkedHashMap<>(given);
    values.put(name, text);
    return new Settings(task, accepted, values);
  }

  /** The accepted parameter that a typed name means. */
  public Parameter<?> named(String typedName) {
    for (Parameter<?> parameter : accepted) {
      if (parameter.matches(typedName)) {
        return parameter;
      }
    }
    String band = typedName.contains(".") ? typedName.substring(typedName.indexOf('.') + 1) : "X";
    List<String> names =
        accepted.stream().map(p -> p.isPerBand() ? p.nameFor(band) : p.name()).toList();
    throw new InputException(
        Text.format(
            "%s has no parameter '%s'.%s See: zebra %s help",
            task, typedName, Text.suggestion(typedName, names), task));
  }

  public String task() {
    return task;
  }

  /** Whether the user gave the parameter; for a per-band one, for any band. */
  public boolean has(Parameter<?> parameter) {
    return given.keySet().stream().anyMatch(parameter::matches);
  }

  /** The value that the user gave, ignoring any default. */
  public <T> Optional<T> find(Parameter<T> parameter) {
    return Optional.ofNullable(given.get(parameter.name()))
        .map(text -> convert(parameter, parameter.name(), text));
  }

  /** The given value or the default; with neither, the user is asked for one. */
  public <T> T get(Parameter<T> parameter) {
    String text = given.getOrDefault(parameter.name(), parameter.fallback());
    if (text == null) {
      throw parameter.missingFrom(task);
    }
    return convert(parameter, parameter.name(), text);
  }

  /** The values of a per-band parameter. */
  public <T> BandValues<T> perBand(Parameter<T> parameter) {
    Map<String, T> values = new LinkedHashMap<>();
    given.forEach(
        (name, text) -> {
          if (parameter.matches(name)) {
            values.put(
                name.substring(parameter.name().length() - 1), convert(parameter, name, text));
          }
        });
    return new BandValues<>(parameter, Collections.unmodifiableMap(values));
  }

  /** These settings with no value for some parameters. */
  public Settings without(List<? extends Parameter<?>> dropped) {
    Map<String, String> values = new LinkedHashMap<>(given);
    values.keySet().removeIf(name -> dropped.contains(named(name)));
    return new Settings(task, accepted, values);
  }

  /** The given values as name=value words, which {@link #parse} reads back. */
  public List<String> words() {
    return given.entrySet().stream().map(entry -> entry.getKey() + "=" + entry.getValue()).toList();
  }

  /** The command that repeats this run in a POSIX shell, with stars for any secret. */
  public String commandLine() {
    return Stream.concat(Stream.of("zebra", task), words().stream())
        .map(Secrets::hide)
        .map(
            word ->
                SHELL_SAFE.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" "));
  }

  private static <T> T convert(Parameter<T> parameter, String name, String text) {
    try {
      return parameter.parser().apply(text);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          Text.format("%s=%s is not valid: give %s.", name, text, e.getMessage()), e);
    }
  }
}
