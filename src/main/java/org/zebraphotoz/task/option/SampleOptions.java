package org.zebraphotoz.task.option;

import java.util.Optional;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/** How a learning task draws and weighs its rows. */
public record SampleOptions(String task, int seed, Optional<String> weightColumn) {
  public static final Parameter<String> WEIGHT =
      Parameter.text(
          "weight",
          "COLUMN",
          "A column of sample weights, on any scale. Rows whose weight is blank or not positive are"
              + " skipped.");

  public static SampleOptions of(Settings settings) {
    return new SampleOptions(
        settings.task(), settings.get(WorkOptions.SEED), settings.find(WEIGHT));
  }
}
