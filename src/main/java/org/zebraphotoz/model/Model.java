package org.zebraphotoz.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.spectra.Passband;

/** Everything that a fit needs besides the photometry. Learning turns one into a better one. */
public record Model(
    List<Band> bands,
    TemplateSet templates,
    Physics physics,
    Noise noise,
    @Nullable TabulatedPrior prior,
    Provenance provenance,
    Extras extras) {
  public Model {
    bands = List.copyOf(bands);
  }

  /** Rigid templates with default settings. */
  public static Model of(List<Band> bands, List<Template> templates) {
    return new Model(
        bands,
        TemplateSet.of(templates),
        Physics.DEFAULT,
        Noise.GAUSSIAN,
        null,
        Provenance.NONE,
        Extras.NONE);
  }

  public List<Passband> passbands() {
    return bands.stream().map(Band::passband).toList();
  }

  public List<String> bandNames() {
    return bands.stream().map(Band::name).toList();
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
    return new Model(replacement, templates, physics, noise, prior, provenance, extras);
  }

  public Model withTemplates(TemplateSet replacement) {
    return new Model(bands, replacement, physics, noise, prior, provenance, extras);
  }

  public Model withPhysics(Physics replacement) {
    return new Model(bands, templates, replacement, noise, prior, provenance, extras);
  }

  public Model withNoise(Noise replacement) {
    return new Model(bands, templates, physics, replacement, prior, provenance, extras);
  }

  public Model withPrior(@Nullable TabulatedPrior replacement) {
    return new Model(bands, templates, physics, noise, replacement, provenance, extras);
  }

  public Model withExtras(Extras replacement) {
    return new Model(bands, templates, physics, noise, prior, provenance, replacement);
  }

  public Model withProvenance(Provenance replacement) {
    return new Model(bands, templates, physics, noise, prior, replacement, extras);
  }
}
