package org.zebraphotoz.learn.train;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.zebraphotoz.learn.ErrorModelSums;
import org.zebraphotoz.learn.mixture.CurvePriorWidths;
import org.zebraphotoz.learn.mixture.EmTrainer;
import org.zebraphotoz.learn.mixture.StartingTemplates;
import org.zebraphotoz.learn.mixture.TemplateProbabilities;
import org.zebraphotoz.learn.mixture.TrainingSet;
import org.zebraphotoz.learn.mixture.TrainingSurvey;
import org.zebraphotoz.model.LuminosityWindow;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Physics;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.TrainingRange;
import org.zebraphotoz.model.prior.HdfnPrior;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.model.template.LearnedCorrection;
import org.zebraphotoz.model.template.SeedTemplates;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.spectra.Cosmology;
import org.zebraphotoz.spectra.Igm;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;

/** How the built-in model is trained: from many surveys at once, for use on any other. */
public final class BuiltInTraining {
  private static final Physics PHYSICS =
      new Physics(
          new RedshiftRange(0, 20, 0.01, RedshiftRange.Spacing.LOG),
          Igm.ASADA,
          Cosmology.DEFAULT,
          LuminosityWindow.NONE);

  private static final int TEMPLATES = 14;
  private static final int SCREENING_PASSES = 10;
  private static final int PASSES = 32;

  /** The types' kernel is wide, or each survey would take some templates for itself. */
  private static final EmTrainer.Priors PRIORS =
      new EmTrainer.Priors(
          CurvePriorWidths.PORTABLE,
          new ErrorModelSums.Expectation(0.02, 3, 10, 0.2),
          new TemplateProbabilities.Kernel(0.3, 0.6, true));

  /** Galaxies scatter more about the templates in a survey that those have not met. */
  private static final double SCATTER_GAIN = 1.3;

  private BuiltInTraining() {}

  /** The seed templates on the built-in model's redshifts, without bands. */
  public static Model start() {
    return Model.of(List.of(), SeedTemplates.templates()).withPhysics(PHYSICS);
  }

  /**
   * The result keeps what was learned of galaxies, and nothing of the surveys: no band and no row.
   * So many galaxies cannot be overfitted, so bad redshifts are found without cross-validation.
   */
  public static Model train(List<TrainingSurvey> surveys, Progress progress) {
    Model seed = start();
    TrainingSet set =
        new TrainingSet(
            seed.withTemplates(StartingTemplates.of(seed.templates(), TEMPLATES)), surveys);
    Model rough = fit(set, set.rows, SCREENING_PASSES);
    Set<TrainingSet.Row> rejected =
        BadRedshifts.among(new HeldOutFold(set, rough, set.rows).fit(rough.likelihood()), surveys);
    progress.note(
        "Left out "
            + Text.count(rejected.size(), "redshift")
            + " that the photometry contradicts.");
    Model model =
        fit(set, set.rows.stream().filter(row -> !rejected.contains(row)).toList(), PASSES);
    TrainingRange range = Objects.requireNonNull(model.trainingRange());
    return model
        .withBands(List.of())
        .withTrainingRange(
            new TrainingRange(
                HdfnPrior.REFERENCE_A,
                range.brightestMag(),
                range.faintestMag(),
                range.zMin(),
                range.zMax()))
        .withTemplates(
            TemplateSet.of(
                model.templates().originals().stream()
                    .map(BuiltInTraining::withWiderScatter)
                    .toList()))
        .withProvenance(
            Provenance.NONE.then(
                surveys.stream()
                    .map(TrainingSurvey::name)
                    .collect(
                        Collectors.joining(
                            ", ",
                            "Built in: zebra's seed spectra, trained on public spectra and"
                                + " photometry of ",
                            " (the manual's page on training credits them)"))));
  }

  private static Model fit(TrainingSet set, List<TrainingSet.Row> rows, int passes) {
    EmTrainer trainer = new EmTrainer(set, rows, PRIORS);
    trainer.iterate(passes);
    EmTrainer.Mixture mixture = trainer.mixture();
    return mixture.model().withPrior(FieldPrior.of(mixture));
  }

  private static Template withWiderScatter(Template template) {
    LearnedCorrection old = Objects.requireNonNull(template.correction());
    return new Template(
        template.name(),
        template.spectrum(),
        new LearnedCorrection(
            old.shape(),
            old.evolution(),
            old.modes().stream().map(mode -> mode.times(SCATTER_GAIN)).toList(),
            old.xPivot(),
            old.xMin(),
            old.xMax()));
  }
}
