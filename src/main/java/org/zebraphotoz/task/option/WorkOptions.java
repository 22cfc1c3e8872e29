package org.zebraphotoz.task.option;

import org.zebraphotoz.support.Workers;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/** The threads and the seed of a run. */
public record WorkOptions(int threads, int seed, boolean seedGiven) {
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

  public static WorkOptions of(Settings settings) {
    return new WorkOptions(
        settings
            .find(THREADS)
            .orElse(Math.min(MOST_THREADS_UNASKED, Runtime.getRuntime().availableProcessors())),
        settings.get(SEED),
        settings.has(SEED));
  }

  /** The caller closes them. */
  public Workers newWorkers() {
    return new Workers(threads);
  }
}
