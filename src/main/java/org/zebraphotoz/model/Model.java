package org.zebraphotoz.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.spectra.Passband;
import org.zebraphotoz.support.SinceFormat2;

/**
 * Everything that a fit needs besides the photometry. Learning turns one into a better one.
 *
 * @param objectClasses the stars and AGN that are fitted besides galaxies; at most one of each kind
 * @param restBands the filters in which rest-frame magnitudes are wanted
 * @param trainingRange null unless the templates were trained
 * @param library the templates that give physical properties, at the redshifts that the rest of
 *     this model finds; null if there is none
 */
public record Model(
    List<Band> bands,
    TemplateSet templates,
    Physics physics,
    LikelihoodShape likelihood,
    @Nullable TabulatedPrior prior,
    Provenance provenance,
    List<ObjectClass> objectClasses,
    List<Band> restBands,
    @SinceFormat2 @Nullable TrainingRange trainingRange,
    @SinceFormat2 @Nullable Model library) {
  public Model {
    bands = List.copyOf(bands);
    objectClasses = List.copyOf(objectClasses);
    restBands = List.copyOf(restBands);
  }

  /** Rigid templates with default settings. */
  public static Model of(List<Band> bands, List<Template> templates) {
    return new Model(
        bands,
        TemplateSet.of(templates),
        Physics.DEFAULT,
        LikelihoodShape.GAUSSIAN,
        null,
        Provenance.NONE,
        List.of(),
        List.of(),
        null,
        null);
  }

  public List<Passband> passbands() {
    return bands.stream().map(Band::passband).toList();
  }

  public List<String> bandNames() {
    return bands.stream().map(Band::name).toList();
  }

  public Optional<ObjectClass> objectClass(ObjectClass.Kind kind) {
    return objectClasses.stream().filter(each -> each.kind() == kind).findFirst();
  }

  /** The share of objects that are expected to be galaxies. */
  public double galaxyPrior() {
    return 1 - objectClasses.stream().mapToDouble(ObjectClass::prior).sum();
  }

  /** The band whose pivot is nearest to a wavelength; narrow bands count as further away. */
  public int bandNearest(double wavelengthA) {
    ToDoubleFunction<Passband> distance =
        passband ->
            Math.abs(Math.log(passband.pivotA() / wavelengthA))
                + (passband.quantileA(0.95) < 1.07 * passband.quantileA(0.05) ? 0.15 : 0);
    List<Passband> passbands = passbands();
    return passbands.indexOf(Collections.min(passbands, Comparator.comparingDouble(distance)));
  }

  public Model withBands(List<Band> replacement) {
    return with(draft -> draft.bands = replacement);
  }

  public Model withTemplates(TemplateSet replacement) {
    return with(draft -> draft.templates = replacement);
  }

  public Model withPhysics(Physics replacement) {
    return with(draft -> draft.physics = replacement);
  }

  public Model withLikelihood(LikelihoodShape replacement) {
    return with(draft -> draft.likelihood = replacement);
  }

  public Model withPrior(@Nullable TabulatedPrior replacement) {
    return with(draft -> draft.prior = replacement);
  }

  public Model withObjectClasses(List<ObjectClass> replacement) {
    return with(draft -> draft.objectClasses = replacement);
  }

  public Model withRestBands(List<Band> replacement) {
    return with(draft -> draft.restBands = replacement);
  }

  public Model withProvenance(Provenance replacement) {
    return with(draft -> draft.provenance = replacement);
  }

  public Model withTrainingRange(@Nullable TrainingRange replacement) {
    return with(draft -> draft.trainingRange = replacement);
  }

  public Model withLibrary(@Nullable Model replacement) {
    return with(draft -> draft.library = replacement);
  }

  /**
   * This model for use inside another, as its library or one of its classes: in that one's bands
   * and with its physics. A band of the same name and curve keeps the calibration and floor that it
   * has here. Any other takes those of the outer model, with at least this one's default floor.
   */
  public Model within(Model outer) {
    return withPhysics(outer.physics.withWindow(LuminosityWindow.NONE))
        .withBands(
            outer.bands.stream()
                .map(
                    band ->
                        bands.stream()
                            .filter(band::isSameFilter)
                            .findFirst()
                            .orElse(
                                band.withFloor(Math.max(band.floor(), likelihood.defaultFloor()))))
                .toList());
  }

  /**
   * The training range, if it is at the wavelength of the prior's magnitude: format 1 holds the two
   * as one.
   */
  public Optional<TrainingRange> trainingRangeOfPrior() {
    return Optional.ofNullable(trainingRange)
        .filter(
            range ->
                prior != null && prior.referenceA().equals(OptionalDouble.of(range.referenceA())));
  }

  private Model with(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return draft.toModel();
  }

  /** A copy of this model's components that may be changed. */
  private final class Draft {
    List<Band> bands = Model.this.bands;
    TemplateSet templates = Model.this.templates;
    Physics physics = Model.this.physics;
    LikelihoodShape likelihood = Model.this.likelihood;
    @Nullable TabulatedPrior prior = Model.this.prior;
    Provenance provenance = Model.this.provenance;
    List<ObjectClass> objectClasses = Model.this.objectClasses;
    List<Band> restBands = Model.this.restBands;
    @Nullable TrainingRange trainingRange = Model.this.trainingRange;
    @Nullable Model library = Model.this.library;

    Model toModel() {
      return new Model(
          bands,
          templates,
          physics,
          likelihood,
          prior,
          provenance,
          objectClasses,
          restBands,
          trainingRange,
          library);
    }
  }
}
