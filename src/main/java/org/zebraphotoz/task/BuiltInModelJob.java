package org.zebraphotoz.task;

import java.nio.file.Path;
import java.util.List;
import org.zebraphotoz.io.model.ModelFile;
import org.zebraphotoz.learn.mixture.TrainingSurvey;
import org.zebraphotoz.learn.train.BuiltInAgnTraining;
import org.zebraphotoz.learn.train.BuiltInTraining;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Workers;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;

/**
 * Trains the built-in model, for scripts/make-builtin-model. It is not among the user's tasks, and
 * takes only outmodel= and catalogues= of the train task. With quasars=true it trains the model of
 * AGN, for scripts/make-builtin-agn.
 */
public final class BuiltInModelJob implements Job {
  private static final Parameter<Boolean> AGN =
      Parameter.flag("quasars", "Train the model of AGN, on one catalogue.");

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
    return List.of(OutputOptions.OUT_MODEL, TrainingCatalogue.CATALOGUES, AGN);
  }

  @Override
  public void run(Run run) {
    boolean agn = run.settings().get(AGN);
    Model seed = agn ? BuiltInAgnTraining.start() : BuiltInTraining.start();
    List<TrainingSurvey> surveys =
        TrainingCatalogue.all(run.settings()).stream()
            .map(each -> each.read(seed, Progress.SILENT, run.stdin()))
            .toList();
    try (Workers caller = new Workers(1)) {
      ModelFile.write(
          agn
              ? BuiltInAgnTraining.train(surveys.get(0), caller, run.progress())
              : BuiltInTraining.train(surveys, run.progress()),
          Path.of(run.settings().get(OutputOptions.OUT_MODEL)));
    }
  }
}
