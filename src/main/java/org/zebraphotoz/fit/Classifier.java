package org.zebraphotoz.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.summary.Classification;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.prior.HdfnPrior;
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

  private static final Set<FitDetail> EVIDENCE = Set.of(FitDetail.EVIDENCE);

  private final Model model;
  private final List<Band> bands;
  private final List<Fitter> fitters;

  private record Entry(
      ObjectClass objectClass, FluxGrid grid, Fit.Result result, double lnWeight) {}

  Classifier(Engine galaxies) {
    this.model = galaxies.grid().model();
    this.fitters = galaxies.classEngines().stream().map(Engine::fitter).toList();
    this.bands = libraryBands(model);
  }

  /** An engine for each of a model's libraries. */
  static List<Engine> engines(Model model, KernelKind kind) {
    try (Workers caller = new Workers(1)) {
      return model.objectClasses().stream()
          .map(
              objectClass -> {
                FluxGrid grid = objectClass.grid(model.withBands(libraryBands(model)), caller);
                return objectClass.kind() == ObjectClass.Kind.STAR
                    ? Engine.maximumLikelihood(grid, KernelKind.PLAIN)
                    : Engine.maximumLikelihood(grid, kind).withPrior(ObjectClass::agnDensity);
              })
          .toList();
    }
  }

  /** The galaxies' evidence is minus infinity if none fits. */
  Classification classify(Photometry observed, double galaxyLnEvidence) {
    double widening = lnWidening(observed) / model.likelihood().temperature();
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < fitters.size(); i++) {
      ObjectClass objectClass = model.objectClasses().get(i);
      Fitter fitter = fitters.get(i);
      boolean star = objectClass.kind() == ObjectClass.Kind.STAR;
      Fit fit = star ? fitter.fitAt(observed, 0, EVIDENCE) : fitter.fit(observed, EVIDENCE);
      Fit.Result result = fit.result();
      if (result != null && (!star || isWithinLimits(objectClass, fitter.grid(), result.best()))) {
        entries.add(
            new Entry(
                objectClass,
                fitter.grid(),
                result,
                Math.log(objectClass.prior()) + fit.details().lnEvidence() - widening));
      }
    }
    double galaxy = Math.log(model.galaxyPrior()) + galaxyLnEvidence;
    double greatest = entries.stream().mapToDouble(Entry::lnWeight).reduce(galaxy, Math::max);
    double total =
        Math.exp(galaxy - greatest)
            + entries.stream().mapToDouble(entry -> Math.exp(entry.lnWeight() - greatest)).sum();
    return new Classification(
        Math.exp(galaxy - greatest) / total,
        entries.stream()
            .map(
                entry ->
                    new Classification.ClassFit(
                        entry.objectClass().kind(),
                        Math.exp(entry.lnWeight() - greatest) / total,
                        entry.grid(),
                        entry.result().best(),
                        entry.result().atEstimate(),
                        entry.result().estimate()))
            .toList());
  }

  private boolean isWithinLimits(ObjectClass stars, FluxGrid grid, Solution best) {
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
    boolean lenient = model.templates().isTrained() || model.templates().sums() != null;
    return model.bands().stream()
        .map(band -> lenient ? band.withFloor(Math.max(band.floor(), LIBRARY_ERROR)) : band)
        .toList();
  }
}
