package org.zebraphotoz.task.option;

import java.util.List;
import java.util.Optional;
import org.zebraphotoz.io.model.BuiltInModel;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/**
 * A stored or built-in model, or templates, and what is changed in it. What is empty is the
 * model's.
 *
 * @param bands those of a task without a catalogue, and those that restbands= may name
 */
public record ModelOptions(
    Optional<String> file,
    TemplateOptions templates,
    Optional<Integer> logInterpolants,
    Optional<Integer> linearInterpolants,
    PhysicsOptions physics,
    Optional<String> library,
    TemplateSetOptions templateSet,
    ClassOptions classes,
    Optional<String> restBands,
    BandOptions bands,
    Combinations combinations) {
  public static final Parameter<String> MODEL =
      Parameter.input(
          "model",
          "FILE|builtin:N",
          "A model that outmodel= wrote. It remembers its bands and settings; any given here"
              + " override them. With neither model nor templates, the built-in model is used;"
              + " builtin:1 is that of release 1, and templates=seed gives the analytic spectra"
              + " that both started from.");

  static final Parameter<Integer> INTERP =
      Parameter.integer(
          "interp",
          0,
          1000,
          "Interpolants in magnitude between each pair of neighbouring templates. Default: the"
              + " model's, or 0.");

  static final Parameter<Integer> LIN_INTERP =
      Parameter.integer(
          "lininterp",
          0,
          1000,
          "Interpolants in flux between each pair of neighbouring templates; may be used with"
              + " interp. Default: the model's, or 0.");

  static final Parameter<String> LIBRARY =
      Parameter.input(
          "library",
          "DIR|FILE|none",
          "Templates, or a model of rigid ones, that give physical properties at the redshifts that"
              + " the main model finds. With a library, ebv, lines, combine, properties and the"
              + " parameters that go with them describe it, and not the main model. Default: the"
              + " model's, or none.");

  public static final Parameter<String> REST_BANDS =
      Parameter.input(
          "restbands",
          "FILTER,...|none",
          "Add absolute magnitudes in these filters, and the colour of each neighbouring pair. Each"
              + " is a band's name, bessell_B, bessell_V, or a file, folder or URL of curves."
              + " Default: the model's, or none.");

  public static final List<Parameter<?>> PARAMETERS =
      Parameter.join(
          List.of(MODEL),
          TemplateOptions.PARAMETERS,
          List.of(INTERP, LIN_INTERP),
          PhysicsOptions.PARAMETERS,
          List.of(LIBRARY),
          TemplateSetOptions.PARAMETERS,
          ClassOptions.PARAMETERS,
          List.of(REST_BANDS));

  /** What every task that builds a model from bands and templates accepts. */
  public static final List<Parameter<?>> WITH_BANDS =
      Parameter.join(
          BandOptions.PARAMETERS,
          PARAMETERS,
          List.of(WorkOptions.THREADS),
          NetworkOptions.PARAMETERS);

  public static ModelOptions of(Settings settings) {
    return new ModelOptions(
        settings.find(MODEL),
        TemplateOptions.of(settings),
        settings.find(INTERP),
        settings.find(LIN_INTERP),
        PhysicsOptions.of(settings),
        settings.find(LIBRARY),
        TemplateSetOptions.of(settings),
        ClassOptions.of(settings),
        settings.find(REST_BANDS),
        BandOptions.of(settings),
        Combinations.of(settings));
  }

  /** Whether release 1's model was asked for, and with it that release's methods of learning. */
  public boolean isRelease1() {
    return file.flatMap(BuiltInModel::named).equals(Optional.of(BuiltInModel.RELEASE_1));
  }
}
