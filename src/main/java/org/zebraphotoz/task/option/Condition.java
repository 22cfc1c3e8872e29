package org.zebraphotoz.task.option;

import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/**
 * When a rule applies. A feature that is not known yet counts as absent, so a condition never
 * negates one: {@link Feature} has both DUST and NO_DUST.
 */
@FunctionalInterface
interface Condition {
  Condition ALWAYS = (settings, known) -> true;

  boolean holds(Settings settings, Set<Feature> known);

  /** Any of the features is known to be present. */
  static Condition with(Feature... any) {
    return (settings, known) -> !Collections.disjoint(known, List.of(any));
  }

  static Condition given(Parameter<?> parameter) {
    return (settings, known) -> settings.has(parameter);
  }

  static Condition absent(Parameter<?> parameter) {
    return (settings, known) -> !settings.has(parameter);
  }

  /** The parameter has one of the values, as given or by default. */
  static Condition is(Parameter<?> parameter, Object... values) {
    return (settings, known) ->
        (settings.has(parameter) || parameter.fallback() != null)
            && List.of(values).contains(settings.get(parameter));
  }

  static Condition isNot(Parameter<?> parameter, Object... values) {
    return (settings, known) -> !is(parameter, values).holds(settings, known);
  }

  /** The value, or "" if none is given, matches a regular expression in any case. */
  static Condition matches(Parameter<String> parameter, String regex) {
    return (settings, known) -> settings.find(parameter).orElse("").matches("(?is)" + regex);
  }

  default Condition and(Condition other) {
    return (settings, known) -> holds(settings, known) && other.holds(settings, known);
  }

  default Condition or(Condition other) {
    return (settings, known) -> holds(settings, known) || other.holds(settings, known);
  }
}
