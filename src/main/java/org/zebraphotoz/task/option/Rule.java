package org.zebraphotoz.task.option;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/** One row of {@link Combinations}: something that is refused, and what the user is told. */
public final class Rule {
  private final List<String> tasks;
  private final List<Parameter<?>> ignored;
  private final Condition condition;
  private final Function<Set<Feature>, String> text;

  private Rule(
      List<String> tasks,
      List<Parameter<?>> ignored,
      Condition condition,
      Function<Set<Feature>, String> text) {
    this.tasks = tasks;
    this.ignored = ignored;
    this.condition = condition;
    this.text = text;
  }

  /**
   * Refuses parameters that the run would ignore.
   *
   * @param reason completes "NAME has no effect ...", and says what to do
   */
  static Rule noEffect(List<Parameter<?>> ignored, Condition condition, String reason) {
    return new Rule(List.of(), ignored, condition, known -> reason);
  }

  /** Refuses a combination, with whole sentences that say why and what to do. */
  static Rule conflict(Condition condition, String message) {
    return conflict(condition, known -> message);
  }

  /** For a message that depends on which features are present. */
  static Rule conflict(Condition condition, Function<Set<Feature>, String> message) {
    return new Rule(List.of(), List.of(), condition, message);
  }

  /** The same rule for some tasks only. */
  Rule in(String... some) {
    return new Rule(List.of(some), ignored, condition, text);
  }

  /** Empty if the rule holds in every task that has its parameters. */
  public List<String> tasks() {
    return tasks;
  }

  /** The parameters that would have no effect; empty for a conflict. */
  public List<Parameter<?>> ignored() {
    return ignored;
  }

  /** The reason why they have none, or the message of a conflict. */
  public String text() {
    return text.apply(EnumSet.allOf(Feature.class));
  }

  /** The message, if the rule is broken. */
  Optional<String> violation(Settings settings, Set<Feature> known) {
    if (!(tasks.isEmpty() || tasks.contains(settings.task()))
        || !condition.holds(settings, known)) {
      return Optional.empty();
    }
    return ignored.isEmpty()
        ? Optional.of(text.apply(known))
        : ignored.stream()
            .filter(settings::has)
            .findFirst()
            .map(parameter -> parameter.name() + " has no effect " + text.apply(known));
  }
}
