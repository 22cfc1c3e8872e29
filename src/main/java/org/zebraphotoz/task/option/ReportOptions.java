package org.zebraphotoz.task.option;

import java.util.List;
import java.util.Optional;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/**
 * What the report task draws, and where.
 *
 * @param namesModel whether any parameter of a model or its bands was given
 */
public record ReportOptions(
    String page,
    ResultOptions result,
    Optional<String> fitFile,
    ModelOptions model,
    boolean namesModel) {
  static final Parameter<String> OUT =
      Parameter.output(
          "out",
          "FILE",
          "The HTML page to write, or - for standard output. A name that ends in .pdf, .svg or .png"
              + " gets the figures alone: see figure.");

  static final Parameter<String> FIT_FILE =
      Parameter.input(
          "fitfile",
          "FILE",
          "A file of the parameters that made the result, as 'zebra fit @FILE' takes it. With it"
              + " the page also shows the worst galaxies' spectra, and the model. No output that it"
              + " names is written.");

  static final List<Parameter<?>> RESULT_PARAMETERS =
      Parameter.join(
          List.of(FIT_FILE),
          ResultOptions.PARAMETERS,
          SourceOptions.PARAMETERS,
          NetworkOptions.QUERY_PARAMETERS);

  static final List<Parameter<?>> MODEL_PARAMETERS =
      Parameter.join(BandOptions.PARAMETERS, ModelOptions.PARAMETERS);

  /** Every parameter of the report task. */
  public static final List<Parameter<?>> PARAMETERS =
      Parameter.join(
          List.of(
              SourceOptions.IN, ModelOptions.MODEL, OUT, OutputOptions.FIGURE, OutputOptions.SIZE),
          RESULT_PARAMETERS,
          MODEL_PARAMETERS,
          NetworkOptions.PARAMETERS);

  public static ReportOptions of(Settings settings) {
    return new ReportOptions(
        settings.get(OUT),
        ResultOptions.of(settings),
        settings.find(FIT_FILE),
        ModelOptions.of(settings),
        MODEL_PARAMETERS.stream().anyMatch(settings::has));
  }
}
