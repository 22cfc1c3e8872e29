package org.zebraphotoz.learn.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.Residuals;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.mixture.TrainingSet;
import org.zebraphotoz.learn.mixture.TrainingSurvey;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.learn.score.SurveyMatch;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.support.Workers;

/**
 * A trained model and what to expect of it.
 *
 * @param shared the templates and the prior, with no band
 */
public record TrainingResult(
    Model shared, List<OfSurvey> surveys, Choices choices, Optional<OfTarget> target) {
  /**
   * The part of one survey.
   *
   * @param model the shared one, with this survey's bands
   * @param outOfFold every galaxy, as fitted by a model that had not seen it
   * @param photometry that of each of those fits
   * @param rejected how many redshifts were taken to be wrong, and not learned from
   */
  public record OfSurvey(
      String name,
      Model model,
      List<RedshiftComparison> outOfFold,
      List<Photometry> photometry,
      int rejected) {}

  /**
   * What to expect on the survey that the model is for.
   *
   * @param adaptedOn how many of its galaxies beyond the spectra's magnitudes were learned from
   * @param weighted the out-of-fold fits, each once for every galaxy of the survey that it stands
   *     for
   * @param unrepresented the share of the survey that has no spectra like it
   */
  public record OfTarget(int adaptedOn, List<RedshiftComparison> weighted, double unrepresented) {}

  /**
   * What cross-validation chose.
   *
   * @param priorWidthX the sigma of the kernel of n(z) in ln(1 + z); empty if it was not chosen
   */
  public record Choices(int folds, double priorWidthScale, OptionalDouble priorWidthX) {}

  /** The model has the bands of every survey. */
  static TrainingResult of(
      TrainingSet set,
      List<TrainingSurvey> surveys,
      Model model,
      List<HeldOutFold.Prediction> predictions,
      Predicate<TrainingSet.Row> accepted,
      Choices choices,
      Workers workers) {
    Model fresh = model.withProvenance(model.provenance().stepsOnly());
    List<OfSurvey> parts = new ArrayList<>();
    for (int s = 0; s < surveys.size(); s++) {
      int survey = s;
      List<TrainingGalaxy> galaxies =
          set.rows.stream()
              .filter(row -> row.survey() == survey && accepted.test(row))
              .map(row -> new TrainingGalaxy(row.photometry(), row.z(), row.weight()))
              .toList();
      Model own = set.modelOf(fresh, s);
      List<Provenance.Residual> residuals =
          Residuals.compare(
              TrainingGalaxy.gridFor(set.modelOf(set.start, s), galaxies, workers),
              TrainingGalaxy.gridFor(own, galaxies, workers),
              galaxies);
      List<HeldOutFold.Prediction> fits =
          predictions.stream().filter(each -> each.row().survey() == survey).toList();
      parts.add(
          new OfSurvey(
              surveys.get(s).name(),
              own.withProvenance(own.provenance().withResiduals(residuals)),
              fits.stream().map(HeldOutFold.Prediction::comparison).toList(),
              fits.stream().map(each -> each.row().photometry()).toList(),
              surveys.get(s).galaxies().size() - galaxies.size()));
    }
    return new TrainingResult(fresh.withBands(List.of()), parts, choices, Optional.empty());
  }

  /** The result with its figures for a sample in the first survey's bands, unless that is empty. */
  TrainingResult withTarget(List<Photometry> sample, int adaptedOn) {
    if (sample.isEmpty()) {
      return this;
    }
    OfSurvey first = surveys.get(0);
    SurveyMatch match = SurveyMatch.of(first.photometry(), sample);
    List<RedshiftComparison> weighted =
        match.nearest().stream().map(first.outOfFold()::get).toList();
    return new TrainingResult(
        shared,
        surveys,
        choices,
        Optional.of(new OfTarget(adaptedOn, weighted, match.unrepresented())));
  }

  /** The fits of all surveys' galaxies. */
  public List<RedshiftComparison> outOfFold() {
    return surveys.stream().flatMap(survey -> survey.outOfFold().stream()).toList();
  }
}
