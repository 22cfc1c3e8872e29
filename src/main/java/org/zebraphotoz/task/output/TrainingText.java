package org.zebraphotoz.task.output;

import java.util.StringJoiner;
import org.zebraphotoz.learn.score.Score;
import org.zebraphotoz.learn.train.TrainingResult;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Widening;
import org.zebraphotoz.support.Text;

/** What training learned, in words. */
public final class TrainingText {
  private TrainingText() {}

  public static String describe(TrainingResult result) {
    StringJoiner text = new StringJoiner("\n");
    boolean several = result.surveys().size() > 1;
    for (TrainingResult.OfSurvey survey : result.surveys()) {
      if (several) {
        text.add(survey.name() + ":");
      }
      text.add(
          Text.format("  %-10s %6s %8s  %s", "band", "floor", "errors x", "added to magnitudes"));
      for (Band band : survey.model().bands()) {
        text.add(
            Text.format(
                "  %-10s %6.3f %8.2f  %s",
                band.name(),
                band.floor(),
                band.calibration().errorScale(),
                ModelText.formula(band.calibration())));
      }
    }
    Model model = result.shared();
    text.add(
        Text.format(
            "%s. Their freedom to change (%s) and the likelihood's temperature (%.2f) come from"
                + " %d-fold cross-validation.",
            Text.count(model.templates().originals().size(), "template"),
            Text.number(result.choices().priorWidthScale()),
            model.likelihood().temperature(),
            result.choices().folds()));
    result
        .choices()
        .priorWidthX()
        .ifPresent(
            width ->
                text.add(
                    Text.format(
                        "So do their number, and the prior's smoothing (%.3f in ln(1+z)).",
                        width)));
    Widening widening = model.likelihood().widening();
    if (widening != null) {
      text.add(
          Text.format(
              "Intervals widen by about %.0f%% for each magnitude fainter than %.1f, and %.0f%%"
                  + " brighter than %.1f.",
              100 * widening.faint().slope(),
              widening.faint().mag(),
              100 * widening.bright().slope(),
              widening.bright().mag()));
    }
    int rejected = result.surveys().stream().mapToInt(TrainingResult.OfSurvey::rejected).sum();
    if (rejected > 0) {
      text.add(
          "Did not learn from "
              + Text.count(rejected, "redshift")
              + " that the photometry contradicts; they still count below.");
    }
    for (TrainingResult.OfSurvey survey : result.surveys()) {
      text.add(
          Text.format(
              "Out of fold, on galaxies like %s: %s.",
              several ? "those of " + survey.name() : "these",
              Score.of(survey.outOfFold()).summary()));
    }
    result.target().ifPresent(target -> text.add(describe(target)));
    return text.toString();
  }

  private static String describe(TrainingResult.OfTarget target) {
    String adapted =
        target.adaptedOn() == 0
            ? "Too little of the target lies beyond the spectra's magnitudes to learn from."
            : Text.format(
                "Beyond the spectra's magnitudes, the prior and the errors come from %s of the"
                    + " target.",
                Text.count(target.adaptedOn(), "row"));
    return Text.format(
            "%s\n%.0f%% of the target has no spectra like it, so its accuracy is unknown.",
            adapted, 100 * target.unrepresented())
        + (target.weighted().isEmpty()
            ? ""
            : "\nOut of fold, weighted towards the rest: "
                + Score.of(target.weighted()).summary()
                + ".");
  }
}
