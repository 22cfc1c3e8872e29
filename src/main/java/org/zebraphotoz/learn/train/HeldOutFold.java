package org.zebraphotoz.learn.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.FitDetail;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.fit.summary.RedshiftDensity;
import org.zebraphotoz.learn.mixture.TrainingSet;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.prior.Prior;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Workers;

/** A model, and galaxies that it was not trained on. Thread-safe. */
final class HeldOutFold {
  /** About how many fits a whole training makes, for each row of one fold. */
  private static final long FITS_PER_ROW = 30;

  /** One for each survey. */
  private final List<FluxGrid> grids;

  private final List<TrainingSet.Row> rows;
  private final Prior prior;

  /**
   * The fit of one held-out galaxy.
   *
   * @param density p(z) around its true redshift
   */
  record Prediction(TrainingSet.Row row, RedshiftComparison comparison, double density) {}

  /** The model has the bands of every survey. */
  HeldOutFold(TrainingSet trainingSet, Model model, List<TrainingSet.Row> rows) {
    try (Workers caller = new Workers(1)) {
      this.grids =
          IntStream.range(0, trainingSet.surveyCount())
              .mapToObj(survey -> new FluxGrid(trainingSet.modelOf(model, survey), caller))
              .toList();
    }
    this.rows = rows;
    this.prior = Objects.requireNonNull(model.prior());
  }

  private HeldOutFold(List<FluxGrid> grids, Prior prior, List<TrainingSet.Row> rows) {
    this.grids = grids;
    this.prior = prior;
    this.rows = rows;
  }

  /** The same templates' fluxes, with another prior or calibration. */
  HeldOutFold with(TrainingSet trainingSet, Model model) {
    return new HeldOutFold(
        IntStream.range(0, grids.size())
            .mapToObj(survey -> grids.get(survey).withModel(trainingSet.modelOf(model, survey)))
            .toList(),
        Objects.requireNonNull(model.prior()),
        rows);
  }

  /** A maximum-likelihood engine for each survey. */
  List<Engine> engines(LikelihoodShape likelihood) {
    return grids.stream()
        .map(
            grid ->
                Engine.maximumLikelihood(
                    grid.withLikelihood(likelihood),
                    KernelKind.AUTO.forObjects(FITS_PER_ROW * rows.size(), grid)))
        .toList();
  }

  List<Prediction> fit(LikelihoodShape likelihood) {
    List<Fitter> fitters =
        engines(likelihood).stream().map(engine -> engine.withPrior(prior).fitter()).toList();
    List<Prediction> predictions = new ArrayList<>();
    for (TrainingSet.Row row : rows) {
      Progress.checkCancelled();
      Fit fit = fitters.get(row.survey()).fit(row.photometry(), Set.of(FitDetail.DENSITY));
      RedshiftComparison comparison = RedshiftComparison.of(fit, row.z(), row.mag());
      if (fit.result() == null) {
        predictions.add(new Prediction(row, comparison, 0));
      } else {
        double half = 0.003 * (1 + row.z());
        RedshiftDensity density = fit.details().density();
        predictions.add(
            new Prediction(
                row,
                comparison.withPit(density.below(row.z())),
                (density.below(row.z() + half) - density.below(row.z() - half)) / (2 * half)));
      }
    }
    return predictions;
  }
}
