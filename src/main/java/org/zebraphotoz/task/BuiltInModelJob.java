package org.zebraphotoz.task;

import java.nio.file.Path;
import java.util.List;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.train.BuiltInTraining;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.Workers;
import org.zebraphotoz.task.input.TrainingRows;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.SampleOptions;
import org.zebraphotoz.task.option.WorkOptions;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.task.param.Settings;

/** Trains the built-in model, for scripts/make-builtin-model. It is not among the user's tasks. */
public final class BuiltInModelJob implements Job {
  public static void main(String[] args) {
    new BuiltInModelJob().parse(List.of(args)).run(System.err::println, System.in, System.out);
  }

  @Override
  public String name() {
    return "train";
  }

  @Override
  public String summary() {
    return "Train the model that is used where none is given.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return new TrainJob().parameters();
  }

  @Override
  public void run(Run run) {
    ModelFile.write(train(run), Path.of(run.settings().get(OutputOptions.OUT_MODEL)));
  }

  static Model train(Run run) {
    Settings settings = run.settings();
    WorkOptions work = WorkOptions.of(settings);
    Model seed = BuiltInTraining.start();
    try (Catalogue catalogue =
            Jobs.inputs(run).describedCatalogue(CatalogueOptions.of(settings), seed);
        Workers workers = work.newWorkers()) {
      List<TrainingGalaxy> galaxies =
          TrainingRows.read(
              catalogue,
              SampleOptions.of(settings),
              seed.physics().redshifts(),
              true,
              TrainingRows.MOST_ROWS,
              run.progress());
      return BuiltInTraining.train(
          catalogue.bands(), galaxies, work.seed(), workers, run.progress());
    }
  }
}
