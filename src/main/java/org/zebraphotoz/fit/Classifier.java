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
 * Classifies an object as a galaxy, a star or an AGN by Bayesian model comparison: p(class) goes as
 * the class's prior times its evidence, the likelihood averaged over its templates and redshifts.
 * Not thread-safe.
 */
final class Classifier {
  /**
   * The least error floor of stars and AGN where the galaxies have scatter or a template error,
   * which would otherwise favour galaxies. Elsewhere all classes have the same errors.
   */
  private static final double CLASS_ERROR_FLOOR = 0.03;

  private static final Set<FitDetail> EVIDENCE = Set.of(FitDetail.EVIDENCE);

  private final Model model;
  private final List<Band> bands;
  private final List<Fitter> fitters;

  private record Entry(
      ObjectClass objectClass, FluxGrid grid, Fit.Result result, double lnWeight) {}

  Classifier(Engine galaxies) {
    this.model = galaxies.grid().model();
    this.fitters = galaxies.classEngines().stream().map(Engine::fitter).toList();
    this.bands = classBands(model);
  }

  /** An engine for each of a model's object classes. */
  static List<Engine> engines(Model model, KernelKind kind) {
    try (Workers caller = new Workers(1)) {
      return model.objectClasses().stream()
          .map(
              objectClass -> {
                FluxGrid grid = objectClass.grid(model.withBands(classBands(model)), caller);
                return objectClass.kind() == ObjectClass.Kind.STAR
                    ? Engine.maximumLikelihood(grid, KernelKind.PLAIN)
                    : Engine.maximumLikelihood(grid, kind).withPrior(ObjectClass::agnDensity);
              })
          .toList();
    }
  }

  /** The galaxies' evidence is minus infinity if none fits. */
  Classification classify(Photometry observed, double galaxyLnEvidence) {
    double lnErrorRatio = lnErrorRatio(observed) / model.likelihood().temperature();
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
                Math.log(objectClass.prior()) + fit.details().lnEvidence() - lnErrorRatio));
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

  /**
   * The sum of ln(class error / galaxy error): the part of the Gaussian's norm that differs between
   * classes.
   */
  private double lnErrorRatio(Photometry observed) {
    double[] narrowUjy = observed.calibrated(model.bands()).errorUjy();
    double[] wideUjy = observed.calibrated(bands).errorUjy();
    double sum = 0;
    for (int b = 0; b < wideUjy.length; b++) {
      sum += observed.kinds()[b].isGaussian() ? Math.log(wideUjy[b] / narrowUjy[b]) : 0;
    }
    return sum;
  }

  private static List<Band> classBands(Model model) {
    boolean hasModelError = model.templates().isTrained() || model.templates().sums() != null;
    return model.bands().stream()
        .map(
            band ->
                hasModelError ? band.withFloor(Math.max(band.floor(), CLASS_ERROR_FLOOR)) : band)
        .toList();
  }
}
