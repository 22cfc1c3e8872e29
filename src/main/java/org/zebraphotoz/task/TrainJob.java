package org.zebraphotoz.task;

import java.util.List;
import java.util.Optional;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.mixture.TrainingSurvey;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.learn.score.Score;
import org.zebraphotoz.learn.train.Release1Trainer;
import org.zebraphotoz.learn.train.Repeats;
import org.zebraphotoz.learn.train.Structure;
import org.zebraphotoz.learn.train.TrainedGrid;
import org.zebraphotoz.learn.train.Trainer;
import org.zebraphotoz.learn.train.TrainingResult;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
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

  private static final Parameter<Structure> STRUCTURE =
      Parameter.choice(
              "structure",
              Structure.class,
              "What the prior learns of the training redshifts. smooth: their n(z) at each"
                  + " magnitude. field: their walls and clusters too, which is more accurate in"
                  + " that same field and wrong in any other. none: only the mix of templates, for"
                  + " spectroscopy that is selected unlike the survey.")
          .orElse("smooth");

  private record Options(
      List<TrainingCatalogue> catalogues,
      ModelOptions model,
      WorkOptions work,
      Structure structure,
      Optional<TrainingCatalogue> target,
      SampleOptions.Method method) {
    static Options of(Settings settings) {
      ModelOptions model = ModelOptions.of(settings);
      SampleOptions.Method method =
          settings
              .find(SampleOptions.METHOD)
              .orElse(
                  model.isRelease1() && !settings.has(SampleOptions.TARGET)
                      ? SampleOptions.Method.RELEASE1
                      : SampleOptions.Method.CURRENT);
      return new Options(
          TrainingCatalogue.all(settings),
          model,
          WorkOptions.of(settings),
          settings.get(STRUCTURE),
          TrainingCatalogue.target(settings),
          method);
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
            SampleOptions.TARGET,
            SampleOptions.WEIGHT,
            STRUCTURE,
            SampleOptions.METHOD,
            OutputOptions.REPORT,
            OutputOptions.FIGURE,
            OutputOptions.SIZE,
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

    Jobs.noteIdleKeep(
        name(),
        options.catalogues().stream().map(TrainingCatalogue::catalogue).toList(),
        run.progress());

    Model stored = inputs.model(options.model());
    // A floor that is given is the least that is learned; a stored one binds nothing.
    Model unbound =
        stored
            .withBands(stored.bands().stream().map(band -> band.withFloor(0)).toList())
            .withLikelihood(LikelihoodShape.GAUSSIAN);
    List<TrainingSurvey> rows =
        options.catalogues().stream()
            .map(each -> each.read(unbound, run.progress(), run.stdin()))
            .toList();
    List<TrainingSurvey> surveys =
        options.method() == SampleOptions.Method.RELEASE1
            ? rows
            : countedOnce(rows, run.progress());
    List<Photometry> target =
        options
            .target()
            .map(each -> each.sample(unbound, surveys.get(0).bands(), run.progress(), run.stdin()))
            .orElse(List.of());
    TrainingResult result;
    try (Workers workers = options.work().newWorkers()) {
      Model start = withStep(unbound, options, TrainedGrid.COARSEST_STEP);
      Trainer.Options how = new Trainer.Options(options.structure(), options.work().seed(), target);
      result =
          switch (options.method()) {
            case CURRENT -> new Trainer(start, surveys, how, workers, run.progress()).train();
            case RELEASE1 ->
                new Release1Trainer(start, surveys, how, workers, run.progress()).train();
          };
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

  private static List<TrainingSurvey> countedOnce(List<TrainingSurvey> rows, Progress progress) {
    List<TrainingSurvey> surveys = Repeats.countedOnce(rows);
    for (int s = 0; s < surveys.size(); s++) {
      int galaxies = surveys.get(s).galaxies().size();
      int all = rows.get(s).galaxies().size();
      String count =
          Text.format(
              "The %,d rows of %s are %,d galaxies, by their ids, positions or fluxes",
              all, rows.get(s).name(), galaxies);
      if (galaxies < Trainer.MIN_GALAXIES) {
        throw new InputException(
            Text.format(
                "%s, and train needs at least %d. Use fit with the built-in model.",
                count, Trainer.MIN_GALAXIES));
      }
      if (galaxies < all) {
        progress.note(count + ". Each counts once, by its first row.");
      }
    }
    return surveys;
  }

  private static double stepFor(List<RedshiftComparison> outOfFold) {
    return TrainedGrid.stepFor(Score.of(outOfFold).sigmaNmad());
  }

  /** The model on a log grid of the given step, unless the user chose the grid. */
  private static Model withStep(Model model, Options options, double step) {

    return options.model().physics().choosesGrid() ? model : TrainedGrid.withStep(model, step);
  }
}
