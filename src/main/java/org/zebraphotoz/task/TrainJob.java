package org.zebraphotoz.task;

import java.util.List;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.learn.score.Score;
import org.zebraphotoz.learn.train.TrainedGrid;
import org.zebraphotoz.learn.train.Trainer;
import org.zebraphotoz.learn.train.TrainingResult;
import org.zebraphotoz.learn.train.TrainingSurvey;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.Workers;
import org.zebraphotoz.task.input.Inputs;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.ModelOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.SampleOptions;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.option.WorkOptions;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.output.Reports;
import org.zebraphotoz.task.output.TrainingText;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.task.param.Settings;

/** The train task. */
final class TrainJob implements Job {

  private static final Parameter<Trainer.Structure> STRUCTURE =
      Parameter.choice(
              "structure",
              Trainer.Structure.class,
              "What the prior learns of the training redshifts. smooth: their n(z) at each"
                  + " magnitude. field: their walls and clusters too, which is more accurate in"
                  + " that same field and wrong in any other. none: only the mix of templates, for"
                  + " spectroscopy that is selected unlike the survey.")
          .orElse("smooth");

  private record Options(
      List<TrainingCatalogue> catalogues,
      ModelOptions model,
      WorkOptions work,
      Trainer.Structure structure) {
    static Options of(Settings settings) {
      return new Options(
          TrainingCatalogue.all(settings),
          ModelOptions.of(settings),
          WorkOptions.of(settings),
          settings.get(STRUCTURE));
    }
  }

  @Override
  public String name() {
    return "train";
  }

  @Override
  public String summary() {
    return "Learn zero points, templates with scatter, and a prior from spectroscopic redshifts.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Parameter.join(
        List.of(
            SourceOptions.IN,
            BandOptions.FILTERS,
            OutputOptions.OUT_MODEL,
            TrainingCatalogue.CATALOGUES,
            SampleOptions.WEIGHT,
            STRUCTURE,
            OutputOptions.REPORT,
            WorkOptions.SEED),
        CatalogueOptions.WITH_MODEL);
  }

  @Override
  public void run(Run run) {
    Options options = Options.of(run.settings());
    Inputs inputs = Jobs.inputs(run);
    Outputs outputs = Jobs.outputs(run);
    if (outputs.options().model().isEmpty()) {
      throw OutputOptions.OUT_MODEL.missingFrom(name());
    }

    Model stored = inputs.model(options.model());
    // A floor that is given is the least that is learned; a stored one binds nothing.
    Model unbound =
        stored
            .withBands(stored.bands().stream().map(band -> band.withFloor(0)).toList())
            .withLikelihood(LikelihoodShape.GAUSSIAN);
    List<TrainingSurvey> surveys =
        options.catalogues().stream()
            .map(each -> each.read(unbound, run.progress(), run.stdin()))
            .toList();
    TrainingResult result;
    try (Workers workers = options.work().newWorkers()) {
      Model start = withStep(unbound, options, TrainedGrid.COARSEST_STEP);
      result =
          new Trainer(
                  start,
                  surveys,
                  options.structure(),
                  options.work().seed(),
                  workers,
                  run.progress())
              .train();
    }
    outputs.print(TrainingText.describe(result));
    Model main = withStep(result.shared(), options, stepFor(result.outOfFold()));
    for (int s = 0; s < surveys.size(); s++) {
      TrainingCatalogue catalogue = options.catalogues().get(s);
      TrainingResult.OfSurvey survey = result.surveys().get(s);
      Model model = withStep(survey.model(), options, stepFor(survey.outOfFold()));
      if (catalogue.file().isEmpty()) {
        main = model;
      } else {
        catalogue
            .output()
            .model()
            .ifPresentOrElse(
                file -> outputs.saveModel(model, file),
                () ->
                    run.progress()
                        .note(
                            "The zero points and errors of "
                                + survey.name()
                                + " are not stored, as its file has no outmodel=."));
      }
    }
    outputs.saveModel(main);
    if (main.bands().isEmpty()) {
      run.progress().note("That model has no bands of its own. Give it filters=, and adapt=all.");
    }
    Reports.forModel(outputs, surveys.get(0).name(), main, result.outOfFold());
  }

  private static double stepFor(List<RedshiftComparison> outOfFold) {
    return TrainedGrid.stepFor(Score.of(outOfFold).sigmaNmad());
  }

  /** The model on a log grid of the given step, unless the user chose the grid. */
  private static Model withStep(Model model, Options options, double step) {

    return options.model().physics().choosesGrid() ? model : TrainedGrid.withStep(model, step);
  }
}
