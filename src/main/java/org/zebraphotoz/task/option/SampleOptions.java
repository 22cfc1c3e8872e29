package org.zebraphotoz.task.option;

import java.util.Optional;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/** How a learning task draws, weighs and uses its rows. */
public record SampleOptions(String task, int seed, Optional<String> weightColumn) {
  public static final Parameter<String> WEIGHT =
      Parameter.text(
          "weight",
          "COLUMN",
          "A column of sample weights, on any scale. Rows whose weight is blank or not positive are"
              + " skipped.");

  public static final Parameter<String> TARGET =
      Parameter.input(
          "target",
          "TABLE",
          "The survey that the model is for, with the columns of in= and no need of redshifts. It"
              + " sets the prior and the errors at magnitudes that the spectra do not reach, and"
              + " weights the printed accuracy.");

  public static final Parameter<Method> METHOD =
      Parameter.choice(
          "method",
          Method.class,
          "release1 trains as that release did, to make one of its models again. Default: current,"
              + " or release1 with model=builtin:1.");

  /** How a model is trained. */
  public enum Method {
    CURRENT,
    RELEASE1
  }

  public static SampleOptions of(Settings settings) {
    return new SampleOptions(
        settings.task(), settings.get(WorkOptions.SEED), settings.find(WEIGHT));
  }
}
