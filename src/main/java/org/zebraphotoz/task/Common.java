package org.zebraphotoz.task;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Workers;

/** Parameters that tasks of every kind share. */
public final class Common {
  private static final int MOST_THREADS_UNASKED = 8;

  public static final Parameter<Integer> THREADS =
      Parameter.integer(
          "threads",
          1,
          1024,
          "How many threads to use. Default: one per core, at most 8. Results do not depend on"
              + " it.");

  public static final Parameter<Integer> SEED =
      Parameter.integer(
              "seed",
              0,
              Integer.MAX_VALUE,
              "Seeds every random choice. The same seed gives the same result.")
          .orElse("1");

  private Common() {}

  /** The caller closes them. */
  static Workers workers(Settings settings) {
    return new Workers(
        settings
            .find(THREADS)
            .orElse(Math.min(MOST_THREADS_UNASKED, Runtime.getRuntime().availableProcessors())));
  }

  /** Joins groups of parameters, each parameter once. */
  @SafeVarargs
  static List<Parameter<?>> join(List<? extends Parameter<?>>... groups) {
    Set<Parameter<?>> all = new LinkedHashSet<>();
    for (List<? extends Parameter<?>> group : groups) {
      all.addAll(group);
    }
    return List.copyOf(all);
  }

  /** What every task that pairs a catalogue with a model accepts, after its own parameters. */
  static List<Parameter<?>> catalogueAndModel() {
    return join(Inputs.CATALOGUE_PARAMETERS, model(), RemoteInputs.QUERY_PARAMETERS);
  }

  /** What every task that builds a model from bands and templates accepts. */
  static List<Parameter<?>> model() {
    return join(
        Inputs.BAND_PARAMETERS,
        List.of(RemoteInputs.SURVEY),
        Models.PARAMETERS,
        List.of(THREADS),
        RemoteInputs.PARAMETERS);
  }

  /** Whether the user said anything of the bands. */
  static boolean namesBands(Settings settings) {
    return settings.has(RemoteInputs.SURVEY)
        || Inputs.BAND_PARAMETERS.stream().anyMatch(settings::has);
  }

  /** A parameter whose value is two ascending numbers. */
  static Parameter<Interval> range(String name, double min, double max, String description) {
    return Parameter.of(name, "LOW,HIGH", description, text -> parseRange(text, min, max));
  }

  /** For parsers: two different numbers, in either order. */
  static Interval parseRange(String text, double min, double max) {
    double[] ends =
        Parameter.split(text).stream()
            .mapToDouble(item -> Parameter.parseNumber(item, min, max))
            .sorted()
            .toArray();
    if (ends.length != 2 || ends[0] == ends[1]) {
      throw new IllegalArgumentException("two different numbers separated by a comma");
    }
    return new Interval(ends[0], ends[1]);
  }
}
