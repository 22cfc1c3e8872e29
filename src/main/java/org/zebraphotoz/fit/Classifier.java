package org.zebraphotoz.fit;

import java.util.ArrayList;
import java.util.List;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.HdfnPrior;
import org.zebraphotoz.model.Library;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Workers;

/**
 * Weighs stars and AGN against the galaxies, by each class's prior times its likelihood averaged
 * over its templates and redshifts. Not thread-safe.
 */
final class Classifier {
  /**
   * Where galaxies may miss their templates, by scatter or template error, so may the others: by
   * this fraction of the flux. Otherwise all classes are judged by the same errors.
   */
  private static final double LIBRARY_ERROR = 0.03;

  private final Model model;
  private final List<Band> bands;
  private final List<Fitter> fitters;

  private record Entry(Library library, FluxGrid grid, Fit.Found found, double lnWeight) {}

  Classifier(Engine galaxies) {
    this.model = galaxies.grid().model();
    this.fitters = galaxies.libraries().stream().map(Engine::fitter).toList();
    this.bands = libraryBands(model);
  }

  /** An engine for each of a model's libraries. */
  static List<Engine> engines(Model model, KernelKind kind) {
    try (Workers caller = new Workers(1)) {
      return model.extras().libraries().stream()
          .map(
              library -> {
                FluxGrid grid = library.grid(model.withBands(libraryBands(model)), caller);
                return library.kind() == Library.Kind.STAR
                    ? Engine.maximumLikelihood(grid, KernelKind.PLAIN)
                    : Engine.maximumLikelihood(grid, kind).withPrior(Library::agnDensity);
              })
          .toList();
    }
  }

  /** The galaxies' evidence is minus infinity if none fits. */
  Classes classify(Photometry observed, double galaxyLnEvidence) {
    double widening = lnWidening(observed) / model.noise().temperature();
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < fitters.size(); i++) {
      Library library = model.extras().libraries().get(i);
      Fitter fitter = fitters.get(i);
      boolean star = library.kind() == Library.Kind.STAR;
      Fit.Found found = (star ? fitter.fitAt(observed, 0) : fitter.fit(observed)).found();
      if (found != null && (!star || isWithinLimits(library, fitter.grid(), found.best()))) {
        entries.add(
            new Entry(
                library,
                fitter.grid(),
                found,
                Math.log(library.prior()) + fitter.lnEvidence() - widening));
      }
    }
    double galaxy = Math.log(model.extras().galaxyPrior()) + galaxyLnEvidence;
    double greatest = entries.stream().mapToDouble(Entry::lnWeight).reduce(galaxy, Math::max);
    double total =
        Math.exp(galaxy - greatest)
            + entries.stream().mapToDouble(entry -> Math.exp(entry.lnWeight() - greatest)).sum();
    return new Classes(
        Math.exp(galaxy - greatest) / total,
        entries.stream()
            .map(
                entry ->
                    new Classes.Rival(
                        entry.library().kind(),
                        Math.exp(entry.lnWeight() - greatest) / total,
                        entry.grid(),
                        entry.found().best(),
                        entry.found().atEstimate(),
                        entry.found().estimate()))
            .toList());
  }

  private boolean isWithinLimits(Library stars, FluxGrid grid, Solution best) {
    return stars.limits().isOpen()
        || stars
            .limits()
            .contains(
                Magnitudes.fromUjy(best.fluxesUjy(grid)[model.bandNearest(HdfnPrior.REFERENCE_A)]));
  }

  /** Wider errors spread the likelihood thinner, by the exponential of this. */
  private double lnWidening(Photometry observed) {
    double[] narrowUjy = observed.calibrated(model.bands()).errorUjy();
    double[] wideUjy = observed.calibrated(bands).errorUjy();
    double sum = 0;
    for (int b = 0; b < wideUjy.length; b++) {
      sum += observed.kinds()[b].isGaussian() ? Math.log(wideUjy[b] / narrowUjy[b]) : 0;
    }
    return sum;
  }

  private static List<Band> libraryBands(Model model) {
    boolean lenient = model.templates().isTrained() || model.templates().treatment().sums() != null;
    return model.bands().stream()
        .map(band -> lenient ? band.withFloor(Math.max(band.floor(), LIBRARY_ERROR)) : band)
        .toList();
  }
}
