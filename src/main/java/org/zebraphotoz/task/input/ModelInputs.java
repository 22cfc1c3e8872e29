package org.zebraphotoz.task.input;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.zebraphotoz.io.model.BuiltInModel;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.task.option.Feature;
import org.zebraphotoz.task.option.ModelOptions;

/** Builds a run's model: a stored or built-in one, or templates, with the options on top. */
public final class ModelInputs {

  private ModelInputs() {}

  static Model load(ModelOptions options, Inputs inputs) {
    Model base = base(options, inputs);
    TemplateSet stored = base.templates();
    TemplateSet interpolated =
        stored.withInterpolants(
            options.logInterpolants().orElse(stored.logInterpolants()),
            options.linearInterpolants().orElse(stored.linearInterpolants()));
    Model treated =
        InnerModelInputs.withTemplateOptions(options, inputs, base.withTemplates(interpolated))
            .withPhysics(options.physics().over(base.physics()));
    Model model = ClassAndRestBandInputs.apply(options, inputs, treated);
    Set<Feature> features = Feature.of(model);
    if (!interpolated.equals(stored)) {
      features.add(Feature.NEW_INTERPOLANTS);
    }
    options.combinations().check(features);
    return model;
  }

  private static Model base(ModelOptions options, Inputs inputs) {
    Optional<List<Template>> templates = inputs.templates(options.templates());
    if (options.file().isEmpty()) {
      return templates
          .map(given -> Model.of(List.of(), given))
          .orElseGet(BuiltInModel.CURRENT::load);
    }
    String file = options.file().get();
    Model model =
        BuiltInModel.named(file)
            .map(BuiltInModel::load)
            .orElseGet(() -> ModelFile.read(inputs.locations().localCopy(file)));
    if (templates.isEmpty()) {
      return model;
    }
    inputs
        .progress()
        .note(
            "templates= replaces the model's templates, with their scatter, prior, dust, lines,"
                + " sums and properties; its bands and settings are kept.");
    return model
        .withTemplates(TemplateSet.of(templates.get()))
        .withPrior(null)
        .withTrainingRange(null)
        .withProvenance(model.provenance().stepsOnly())
        .withLikelihood(LikelihoodShape.GAUSSIAN);
  }
}
