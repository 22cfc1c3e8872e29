package org.zebraphotoz.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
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
   * The least error floor of bare rigid spectra where the galaxies have scatter or a template
   * error, which would otherwise favour galaxies. Elsewhere they have the galaxies' errors.
   */
  private static final double CLASS_ERROR_FLOOR = 0.03;

  private static final Set<FitDetail> EVIDENCE = Set.of(FitDetail.EVIDENCE);

  private final Model model;
  private final List<Fitter> fitters;

  /** The bands, from the nearest to the wavelength of the classes' shares. */
  private final int[] nearestBands;

  Classifier(Engine galaxies) {
    this.model = galaxies.grid().model();
    this.fitters = galaxies.classEngines().stream().map(Engine::fitter).toList();
    this.nearestBands =
        IntStream.range(0, model.bands().size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    b ->
                        Math.abs(
                            Math.log(
                                model.bands().get(b).passband().pivotA() / HdfnPrior.REFERENCE_A))))
            .mapToInt(b -> b)
            .toArray();
  }

  /** An engine for each of a model's object classes. */
  static List<Engine> engines(Model model, KernelKind kind) {
    try (Workers caller = new Workers(1)) {
      return model.objectClasses().stream()
          .map(
              objectClass -> {
                FluxGrid grid =
                    objectClass.grid(
                        objectClass.model() == null ? model.withBands(classBands(model)) : model,
                        caller);
                return objectClass.kind() == ObjectClass.Kind.STAR
                    ? Engine.maximumLikelihood(grid, KernelKind.PLAIN)
                    : Engine.maximumLikelihood(grid, kind).withPrior(objectClass.redshiftPrior());
              })
          .toList();
    }
  }

  /** The galaxies' evidence is minus infinity if none fits. */
  Classification classify(Photometry observed, double galaxyLnEvidence) {
    List<ObjectClass> classes = model.objectClasses();
    Photometry asGalaxy = observed.calibrated(model.bands());
    double[] lnEvidences = new double[classes.size() + 1];
    Arrays.fill(lnEvidences, Double.NEGATIVE_INFINITY);
    lnEvidences[classes.size()] = galaxyLnEvidence;
    Map<Integer, Fit.Result> results = new TreeMap<>();
    for (int k = 0; k < classes.size(); k++) {
      Fitter fitter = fitters.get(k);
      boolean star = classes.get(k).kind() == ObjectClass.Kind.STAR;
      Fit fit = star ? fitter.fitAt(observed, 0, EVIDENCE) : fitter.fit(observed, EVIDENCE);
      Fit.Result result = fit.result();
      if (result != null
          && (!star || isWithinLimits(classes.get(k), fitter.grid(), result.best()))) {
        results.put(k, result);
        lnEvidences[k] =
            fit.details().lnEvidence()
                - lnErrorRatio(observed, asGalaxy, k) / model.likelihood().temperature();
      }
    }
    double mag = magnitude(asGalaxy);
    double[] probabilities =
        Classification.probabilities(
            observed
                .catalogued()
                .priors(classes, classes.stream().mapToDouble(each -> each.shareAt(mag)).toArray()),
            lnEvidences);
    List<Classification.ClassFit> classFits = new ArrayList<>();
    results.forEach(
        (k, result) ->
            classFits.add(
                new Classification.ClassFit(
                    classes.get(k).kind(),
                    probabilities[k],
                    fitters.get(k).grid(),
                    result.best(),
                    result.atEstimate(),
                    result.estimate())));
    return new Classification(
        probabilities[classes.size()], List.copyOf(classFits), mag, lnEvidences);
  }

  /**
   * In the nearest band that was measured. A flux below its own error counts as equal to that
   * error.
   */
  private double magnitude(Photometry calibrated) {
    for (int b : nearestBands) {
      if (calibrated.kinds()[b].isGaussian()) {
        return Magnitudes.fromUjy(calibrated.fluxOrErrorUjy(b));
      }
    }
    return Double.NaN;
  }

  private boolean isWithinLimits(ObjectClass stars, FluxGrid grid, Solution best) {
    return stars.limits().isOpen()
        || stars
            .limits()
            .contains(
                Magnitudes.fromUjy(best.fluxesUjy(grid)[model.bandNearest(HdfnPrior.REFERENCE_A)]));
  }

  /**
   * The part of the likelihood's norm that differs between a class and the galaxies: the sum of
   * ln(class error / galaxy error) on the catalogue's scale. For a class with a model, the ratio of
   * the amplitude's errors is taken out, since integrating over the amplitude gives that back.
   */
  private double lnErrorRatio(Photometry observed, Photometry asGalaxy, int objectClass) {
    List<Band> bands = fitters.get(objectClass).grid().model().bands();
    Photometry asClass = observed.calibrated(bands);
    double sum = 0;
    for (int b = 0; b < bands.size(); b++) {
      if (observed.kinds()[b].isGaussian()) {
        double fluxUjy = observed.fluxUjy()[b];
        double scale =
            model.bands().get(b).calibration().factor(fluxUjy)
                / bands.get(b).calibration().factor(fluxUjy);
        sum += Math.log(scale * asClass.errorUjy()[b] / asGalaxy.errorUjy()[b]);
      }
    }
    return model.objectClasses().get(objectClass).model() == null
        ? sum
        : sum
            + 0.5
                * Math.log(
                    (1 + WhitenedPhotometry.of(asClass).power())
                        / (1 + WhitenedPhotometry.of(asGalaxy).power()));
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
