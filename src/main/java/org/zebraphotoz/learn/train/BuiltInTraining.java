package org.zebraphotoz.learn.train;

import java.util.List;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Physics;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.model.template.SeedTemplates;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Workers;

/** How the built-in model is trained. */
public final class BuiltInTraining {
  private static final RedshiftRange REDSHIFTS =
      new RedshiftRange(0, 12, 0.01, RedshiftRange.Spacing.LOG);

  /** The templates were not made for the user's survey, so the intervals are widened. */
  private static final double TEMPERATURE = 1.5;

  private BuiltInTraining() {}

  /** The seed templates on the built-in model's redshifts, without bands. */
  public static Model start() {
    return Model.of(List.of(), SeedTemplates.templates())
        .withPhysics(Physics.DEFAULT.withRedshifts(REDSHIFTS));
  }

  /**
   * The result keeps what was learned of galaxies, and nothing of the survey: no band and no row.
   */
  public static Model train(
      List<Band> bands,
      List<TrainingGalaxy> galaxies,
      long seed,
      Workers workers,
      Progress progress) {
    Model model =
        new Trainer(
                start().withBands(bands), galaxies, Trainer.Structure.NONE, seed, workers, progress)
            .trainPortable();
    return model
        .withBands(List.of())
        .withLikelihood(model.likelihood().withTemperature(TEMPERATURE))
        .withProvenance(
            Provenance.NONE.then(
                "Built in: zebra's seed spectra, trained on zCOSMOS-bright redshifts (Lilly et"
                    + " al. 2009) with COSMOS photometry (Capak et al. 2007; Ilbert et al."
                    + " 2009)"));
  }
}
