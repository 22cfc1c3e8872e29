package org.zebraphotoz.learn.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.adapt.Adaptation;
import org.zebraphotoz.learn.mixture.TrainingSet;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Calibration;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.model.prior.TabulatedPrior;
import org.zebraphotoz.model.redshift.RedshiftGrid;
import org.zebraphotoz.model.template.BinnedTemplates;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Workers;

/**
 * The survey that a model is meant for, as a sample of its photometry in the first training
 * survey's bands. Where it reaches past the spectra, the model is adapted to it.
 */
final class TargetSurvey {
  /** The spectra are taken to reach as far as all but this share of them. */
  static final double THIN_SHARE = 0.01;

  private static final Adaptation.Options PRIOR_AND_ERRORS =
      new Adaptation.Options(
          Set.of(Adaptation.Part.PRIOR, Adaptation.Part.ERRORS), Set.of(), Set.of());

  private TargetSurvey() {}

  /**
   * A model that was adapted.
   *
   * @param errorFactors what the first survey's error scales were multiplied by
   * @param galaxies how many of the target's were learned from; 0 if too few lie beyond the spectra
   */
  record Extended(Model model, double[] errorFactors, int galaxies) {}

  /**
   * Beyond the spectra, the prior gives way to the adapted one. Each error scale moves towards the
   * adapted one by the share of the target that lies there; the floors belong to bright galaxies,
   * and stay.
   *
   * @param model with the bands of every survey
   * @param rows that it was trained on
   */
  static Extended extend(
      TrainingSet set,
      Model model,
      List<TrainingSet.Row> rows,
      List<Photometry> target,
      Workers workers) {
    Model own = set.modelOf(model, 0);
    int reference = own.bandNearest(HdfnPrior.REFERENCE_A);
    Interval reached =
        new Interval(
            TrainingSet.quantile(rows, TrainingSet.Row::mag, THIN_SHARE),
            TrainingSet.quantile(rows, TrainingSet.Row::mag, 1 - THIN_SHARE));
    List<Photometry> beyond =
        target.stream()
            .filter(
                each ->
                    !reached.contains(
                        TrainingSet.magnitude(
                            own.bands(), reference, each.calibrated(own.bands()))))
            .toList();
    double[] factors = new double[own.bands().size()];
    Arrays.fill(factors, 1);
    if (beyond.size() < Adaptation.MIN_GALAXIES) {
      return new Extended(model, factors, 0);
    }
    FluxGrid grid = new FluxGrid(own, workers);
    TabulatedPrior trained = Objects.requireNonNull(model.prior());
    Engine engine =
        Engine.maximumLikelihood(
            grid, KernelKind.AUTO.forObjects(Adaptation.fitCount(grid, beyond.size()), grid));
    Optional<Adaptation.Result> result =
        Adaptation.run(engine, trained, beyond, PRIOR_AND_ERRORS, workers, Progress.SILENT);
    if (result.isEmpty()) {
      return new Extended(model, factors, 0);
    }
    Model adapted = result.get().model();
    Arrays.setAll(
        factors,
        b ->
            Math.pow(
                adapted.bands().get(b).calibration().errorScale()
                    / own.bands().get(b).calibration().errorScale(),
                beyond.size() / (double) target.size()));
    Prior joined = new Joined(trained, Objects.requireNonNull(adapted.prior()), reached);
    return new Extended(
        withErrorFactors(model, factors)
            .withPrior(
                TabulatedPrior.byMagnitude(
                    grid.templates(), new RedshiftGrid(trained.z()), joined)),
        factors,
        result.get().galaxies());
  }

  /** The factors are for the model's first bands. */
  static Model withErrorFactors(Model model, double[] factors) {
    List<Band> bands = new ArrayList<>(model.bands());
    for (int b = 0; b < factors.length; b++) {
      Calibration old = bands.get(b).calibration();
      bands.set(b, bands.get(b).withCalibration(old.withErrorScale(factors[b] * old.errorScale())));
    }
    return model.withBands(bands);
  }

  private record Joined(Prior trained, Prior adapted, Interval reached) implements Prior {
    @Override
    public OptionalDouble referenceA() {
      return trained.referenceA();
    }

    @Override
    public double[] density(BinnedTemplates templates, RedshiftGrid redshifts, double mag) {
      double weight = KernelPrior.fade(Math.max(reached.low() - mag, mag - reached.high()));
      double[] density = trained.density(templates, redshifts, mag);
      double[] beyond = adapted.density(templates, redshifts, mag);
      Arrays.setAll(density, cell -> weight * density[cell] + (1 - weight) * beyond[cell]);
      return density;
    }
  }
}
