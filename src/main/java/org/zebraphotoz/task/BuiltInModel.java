package org.zebraphotoz.task;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.learn.Galaxy;
import org.zebraphotoz.learn.train.Trainer;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.Noise;
import org.zebraphotoz.model.Physics;
import org.zebraphotoz.model.Provenance;
import org.zebraphotoz.model.RedshiftRange;
import org.zebraphotoz.model.Seed;
import org.zebraphotoz.support.Workers;

/** The model that is used where none is given, and the program that makes it. */
public final class BuiltInModel {
  private static final String RESOURCE = "/org/zebraphotoz/builtin-model.fits";
  private static final RedshiftRange REDSHIFTS =
      new RedshiftRange(0, 12, 0.01, RedshiftRange.Spacing.LOG);

  /** The templates were not made for the user's survey, so the intervals are widened. */
  private static final double TEMPERATURE = 1.5;

  private BuiltInModel() {}

  static Model load() {
    try (InputStream in = BuiltInModel.class.getResourceAsStream(RESOURCE)) {
      return ModelFile.read(Objects.requireNonNull(in, RESOURCE), "built into zebra");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** For scripts/make-builtin-model. It takes the parameters of the train task. */
  public static void main(String[] args) {
    Run run =
        new Run(new TrainJob().parse(List.of(args)), System.err::println, System.in, System.out);
    ModelFile.write(train(run), Path.of(run.settings().get(Models.OUT_MODEL)));
  }

  /** It keeps what was learned of galaxies, and nothing of the survey: no band and no row. */
  static Model train(Run run) {
    Model seed =
        Model.of(List.of(), Seed.templates()).withPhysics(Physics.DEFAULT.withRedshifts(REDSHIFTS));
    try (Catalogue catalogue = Models.catalogue(run, seed);
        Workers workers = Common.workers(run.settings())) {
      List<Galaxy> galaxies =
          TrainingRows.read(run, catalogue, REDSHIFTS, true, TrainingRows.MOST_ROWS);
      Model model =
          new Trainer(
                  seed.withBands(catalogue.bands()),
                  galaxies,
                  Trainer.Structure.NONE,
                  run.settings().get(Common.SEED),
                  workers,
                  run.progress())
              .trainPortable();
      return model
          .withBands(List.of())
          .withNoise(new Noise(model.noise().tailDof(), TEMPERATURE, model.noise().defaultFloor()))
          .withProvenance(
              Provenance.NONE.then(
                  "Built in: zebra's seed spectra, trained on zCOSMOS-bright redshifts (Lilly et"
                      + " al. 2009) with COSMOS photometry (Capak et al. 2007; Ilbert et al."
                      + " 2009)"));
    }
  }
}
