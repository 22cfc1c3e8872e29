package org.zebraphotoz.task;

import java.util.List;
import java.util.Optional;
import org.zebraphotoz.io.curve.FluxDensity;
import org.zebraphotoz.io.curve.TemplateSets;
import org.zebraphotoz.io.curve.WavelengthUnit;
import org.zebraphotoz.model.template.SeedTemplates;
import org.zebraphotoz.model.template.Template;

/** The parameters that name template spectra, and the reading of those. */
final class TemplateInputs {
  /** The value of templates= that means the analytic spectra. */
  static final String SEED = "seed";

  static final Parameter<String> TEMPLATES =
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

  /** For {@link #templates(Run)}. */
  static final List<Parameter<?>> PARAMETERS = List.of(TEMPLATES, TEMPLATE_UNIT, TEMPLATE_FLUX);

  private TemplateInputs() {}

  /** The templates that the run names, if it names any. */
  static Optional<List<Template>> templates(Run run) {
    Settings settings = run.settings();
    boolean seed = settings.find(TEMPLATES).filter(SEED::equalsIgnoreCase).isPresent();
    if ((seed || !settings.has(TEMPLATES)) && !ExtraInputs.readsSpectra(settings)) {
      settings.refuse(
          seed
              ? "on zebra's own seed templates. Leave it out."
              : "without templates=. Give that too, or leave it out.",
          TEMPLATE_UNIT,
          TEMPLATE_FLUX);
    }
    return settings
        .find(TEMPLATES)
        .map(location -> seed ? SeedTemplates.templates() : templates(location, run));
  }

  /** The spectra in a folder, a list or one file: f_lambda against Angstrom, nowhere negative. */
  static List<Template> templates(String location, Run run) {
    Settings settings = run.settings();
    return new TemplateSets(
            settings.find(TEMPLATE_UNIT).orElse(null), settings.get(TEMPLATE_FLUX), run.progress())
        .read(RemoteInputs.localCopy(location, run));
  }
}
