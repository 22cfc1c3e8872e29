package org.zebraphotoz.learn.train;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.zebraphotoz.learn.Residuals;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.support.Workers;

/**
 * A trained model and what to expect of it.
 *
 * @param shared the templates and the prior, with no band
 */
public record TrainingResult(Model shared, List<OfSurvey> surveys, Choices choices) {
  /**
   * The part of one survey.
   *
   * @param model the shared one, with this survey's bands
   * @param outOfFold every galaxy, as fitted by a model that had not seen it
   * @param rejected how many redshifts were taken to be wrong, and not learned from
   */
  public record OfSurvey(
      String name, Model model, List<RedshiftComparison> outOfFold, int rejected) {}

  /** What cross-validation chose. */
  public record Choices(int folds, double priorWidthScale) {}

  /** The model has the bands of every survey. */
  static TrainingResult of(
      TrainingSet set,
      List<TrainingSurvey> surveys,
      Model model,
      List<HeldOutFold.Prediction> predictions,
      Predicate<TrainingSet.Row> accepted,
      Choices choices,
      Workers workers) {
    Model fresh =
        model.withProvenance(
            model.provenance().withPriorHistory(List.of()).withResiduals(List.of()));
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
      parts.add(
          new OfSurvey(
              surveys.get(s).name(),
              own.withProvenance(own.provenance().withResiduals(residuals)),
              predictions.stream()
                  .filter(each -> each.row().survey() == survey)
                  .map(HeldOutFold.Prediction::comparison)
                  .toList(),
              surveys.get(s).galaxies().size() - galaxies.size()));
    }
    return new TrainingResult(fresh.withBands(List.of()), parts, choices);
  }

  /** The fits of all surveys' galaxies. */
  public List<RedshiftComparison> outOfFold() {
    return surveys.stream().flatMap(survey -> survey.outOfFold().stream()).toList();
  }
}
