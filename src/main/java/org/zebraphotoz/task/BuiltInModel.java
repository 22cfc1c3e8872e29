package org.zebraphotoz.task;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.train.BuiltInTraining;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.Workers;

/** The model that is used where none is given, and the program that makes it. */
public final class BuiltInModel {
  private static final String RESOURCE = "/org/zebraphotoz/builtin-model.fits";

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

  static Model train(Run run) {
    Model seed = BuiltInTraining.start();
    try (Catalogue catalogue = Models.catalogue(run, seed);
        Workers workers = Common.workers(run.settings())) {
      List<TrainingGalaxy> galaxies =
          TrainingRows.read(
              run, catalogue, seed.physics().redshifts(), true, TrainingRows.MOST_ROWS);
      return BuiltInTraining.train(
          catalogue.bands(), galaxies, run.settings().get(Common.SEED), workers, run.progress());
    }
  }
}
