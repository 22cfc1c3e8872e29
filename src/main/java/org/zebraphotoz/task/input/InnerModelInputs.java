package org.zebraphotoz.task.input;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.model.BuiltInModel;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.template.ClassScatter;
import org.zebraphotoz.model.template.StellarLocus;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.model.template.TemplateSums;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.ModelOptions;
import org.zebraphotoz.task.param.Parameter;

/** Opens the models that lie inside a model: its library, its stars and its AGN. */
final class InnerModelInputs {
  /**
   * What single rigid templates of a library miss real galaxies by. A sum has its template error
   * instead.
   */
  private static final double LIBRARY_FLOOR = 0.03;

  /** What the spectra of stars and AGN miss them by, beyond their scatter. */
  private static final double CLASS_FLOOR = 0.03;

  private InnerModelInputs() {}

  /**
   * The model with the options' dust, lines, sums and properties: in its library, if it has one.
   */
  static Model withTemplateOptions(ModelOptions options, Inputs inputs, Model model) {
    Model library =
        options.library().isEmpty()
            ? model.library()
            : library(options.library().get(), options, inputs);
    if (library == null) {
      return model
          .withLibrary(null)
          .withTemplates(TemplateSetInputs.apply(options.templateSet(), inputs, model.templates()));
    }
    TemplateSet templates =
        TemplateSetInputs.apply(options.templateSet(), inputs, library.templates());
    if (model.templates().properties() != null) {
      inputs.progress().note("The library's properties take the place of the model's own.");
    }
    return model
        .withTemplates(model.templates().withProperties(null))
        .withLibrary(
            withUsersBands(
                withFloor(
                    library.withTemplates(templates), templates.sums() == null ? LIBRARY_FLOOR : 0),
                options.bands()));
  }

  /**
   * A class with the spectra or the model that a value of stars= or agn= names.
   *
   * @param galaxies the templates that it is to be compared with
   */
  static ObjectClass withSpectra(
      ObjectClass base, String given, ModelOptions options, Inputs inputs, TemplateSet galaxies) {
    ObjectClass.Kind kind = base.kind();
    Optional<Boolean> asked = options.classes().scatter();
    TemplateSums sums = galaxies.sums();
    boolean galaxiesScatter =
        galaxies.isTrained()
            || (sums != null && !sums.templateError().equals(TemplateSums.NO_ERROR));
    boolean scatter = asked.orElse(galaxiesScatter && !options.isRelease1());
    Function<List<Template>, ObjectClass> bare =
        templates -> new ObjectClass(kind, templates, base.prior(), base.limits());
    if (given.equalsIgnoreCase(Parameter.NONE)) {
      return bare.apply(List.of());
    }
    Optional<BuiltInModel> builtIn = BuiltInModel.named(given);
    if (builtIn.isPresent()
        && (builtIn.get() == BuiltInModel.RELEASE_1
            || (options.isRelease1() && !given.contains(":")))) {
      if (asked.orElse(false)) {
        noteRigid(given, "release 1's spectra stay rigid", inputs);
      }
      return bare.apply(kind.builtInTemplates());
    }
    Model own;
    if (builtIn.isPresent()) {
      own =
          kind == ObjectClass.Kind.STAR
              ? withFloor(Model.of(List.of(), StellarLocus.stars()), CLASS_FLOOR)
              : BuiltInModel.agn();
      scatter = asked.orElse(galaxiesScatter);
    } else if (ModelFile.isModel(inputs.locations().localCopy(given))) {
      own = stored(given, inputs);
      if (own.templates().sums() != null) {
        throw new InputException(
            "The model "
                + given
                + " fits sums of templates, and stars and AGN are fitted one template at a time."
                + " Make it with combine=single.");
      }
      scatter = asked.orElse(true);
      if (asked.orElse(false) && !own.templates().isTrained()) {
        noteRigid(
            given, "its templates are rigid. Train it, or give the spectra themselves", inputs);
      }
    } else {
      List<Template> spectra = inputs.spectra(given, options.templates());
      boolean evolve = spectra.stream().anyMatch(template -> template.spectrumCount() > 1);
      if (evolve && asked.orElse(false)) {
        noteRigid(given, "spectra that depend on redshift stay rigid", inputs);
      }
      if (!scatter || evolve) {
        return bare.apply(spectra);
      }
      own =
          withFloor(
              Model.of(
                  List.of(),
                  spectra.stream()
                      .map(kind == ObjectClass.Kind.STAR ? ClassScatter::star : ClassScatter::agn)
                      .toList()),
              CLASS_FLOOR);
    }
    if (!scatter && own.templates().isTrained()) {
      own =
          withFloor(
              own.withTemplates(
                  TemplateSet.of(
                      own.templates().originals().stream().map(ClassScatter::without).toList())),
              0);
    }
    return bare.apply(List.of()).withModel(own.withTemplates(own.templates().withProperties(null)));
  }

  /**
   * An inner model whose own bands give way to offset.X, floor and floor.X, as the main model's do.
   */
  static Model withUsersBands(Model inner, BandOptions options) {
    return inner.withBands(
        inner.bands().stream()
            .map(
                band ->
                    band.withCalibration(
                            options
                                .offsetsMag()
                                .find(band.name())
                                .map(Calibration::constant)
                                .orElse(band.calibration()))
                        .withFloor(
                            options
                                .floors()
                                .find(band.name())
                                .or(options::floor)
                                .orElse(band.floor())))
            .toList());
  }

  private static void noteRigid(String given, String reason, Inputs inputs) {
    inputs.progress().note("classscatter=true has no effect on " + given + ": " + reason + ".");
  }

  private static @Nullable Model library(String given, ModelOptions options, Inputs inputs) {
    if (given.equalsIgnoreCase(Parameter.NONE)) {
      return null;
    }
    if (!ModelFile.isModel(inputs.locations().localCopy(given))) {
      return Model.of(List.of(), inputs.spectra(given, options.templates()));
    }
    Model model = stored(given, inputs);
    TemplateSet templates = model.templates();
    if (templates.isTrained() || templates.logInterpolants() + templates.linearInterpolants() > 0) {
      throw new InputException(
          "The library "
              + given
              + " has trained templates or interpolants, which have no physical properties. Give"
              + " the spectra themselves, or a model that photcheck made of them with interp=0.");
    }
    return model.withPrior(null).withTrainingRange(null);
  }

  /** A model file, without what only a main model uses. */
  private static Model stored(String location, Inputs inputs) {
    Model model = ModelFile.read(inputs.locations().localCopy(location));
    return model
        .withObjectClasses(List.of())
        .withRestBands(List.of())
        .withLibrary(null)
        .withProvenance(model.provenance().stepsOnly());
  }

  private static Model withFloor(Model model, double floor) {
    LikelihoodShape shape = model.likelihood();
    return model.withLikelihood(new LikelihoodShape(shape.tailDof(), shape.temperature(), floor));
  }
}
