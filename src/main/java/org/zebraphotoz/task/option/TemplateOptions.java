package org.zebraphotoz.task.option;

import java.util.List;
import java.util.Optional;
import org.zebraphotoz.io.curve.FluxDensity;
import org.zebraphotoz.io.curve.WavelengthUnit;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Settings;

/** The template spectra, and the units of any spectra that declare none. */
public record TemplateOptions(
    Optional<String> location, Optional<WavelengthUnit> wavelengthUnit, FluxDensity flux) {
  /** The value of templates= that means the analytic spectra. */
  public static final String SEED = "seed";

  public static final Parameter<String> TEMPLATES =
      Parameter.input(
          "templates",
          "DIR|FILE",
          "The template spectra: a folder, a list of files, one spectrum, a URL or ssap:URL. The"
              + " default is the model's own.");

  static final Parameter<WavelengthUnit> TEMPLATE_UNIT =
      Parameter.choice(
          "templateunit",
          WavelengthUnit.class,
          "The wavelength unit of spectra that declare none. The default is Angstrom, unless the"
              + " numbers are too small for that.");

  static final Parameter<FluxDensity> TEMPLATE_FLUX =
      Parameter.choice(
              "templateflux",
              FluxDensity.class,
              "Whether spectra that do not say are per unit of wavelength or of frequency.")
          .orElse("flambda");

  public static final List<Parameter<?>> PARAMETERS =
      List.of(TEMPLATES, TEMPLATE_UNIT, TEMPLATE_FLUX);

  public static TemplateOptions of(Settings settings) {
    return new TemplateOptions(
        settings.find(TEMPLATES), settings.find(TEMPLATE_UNIT), settings.get(TEMPLATE_FLUX));
  }
}
