package org.zebraphotoz.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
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
    return new Model(
        replacement,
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

  public Model withTemplates(TemplateSet replacement) {
    return new Model(
        bands,
        replacement,
        physics,
        likelihood,
        prior,
        provenance,
        objectClasses,
        restBands,
        trainingRange,
        library);
  }

  public Model withPhysics(Physics replacement) {
    return new Model(
        bands,
        templates,
        replacement,
        likelihood,
        prior,
        provenance,
        objectClasses,
        restBands,
        trainingRange,
        library);
  }

  public Model withLikelihood(LikelihoodShape replacement) {
    return new Model(
        bands,
        templates,
        physics,
        replacement,
        prior,
        provenance,
        objectClasses,
        restBands,
        trainingRange,
        library);
  }

  public Model withPrior(@Nullable TabulatedPrior replacement) {
    return new Model(
        bands,
        templates,
        physics,
        likelihood,
        replacement,
        provenance,
        objectClasses,
        restBands,
        trainingRange,
        library);
  }

  public Model withObjectClasses(List<ObjectClass> replacement) {
    return new Model(
        bands,
        templates,
        physics,
        likelihood,
        prior,
        provenance,
        replacement,
        restBands,
        trainingRange,
        library);
  }

  public Model withRestBands(List<Band> replacement) {
    return new Model(
        bands,
        templates,
        physics,
        likelihood,
        prior,
        provenance,
        objectClasses,
        replacement,
        trainingRange,
        library);
  }

  public Model withProvenance(Provenance replacement) {
    return new Model(
        bands,
        templates,
        physics,
        likelihood,
        prior,
        replacement,
        objectClasses,
        restBands,
        trainingRange,
        library);
  }

  public Model withLibrary(@Nullable Model replacement) {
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
        replacement);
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

  public Model withTrainingRange(@Nullable TrainingRange replacement) {
    return new Model(
        bands,
        templates,
        physics,
        likelihood,
        prior,
        provenance,
        objectClasses,
        restBands,
        replacement,
        library);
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
}
