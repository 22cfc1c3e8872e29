package org.zebraphotoz.task;

import java.util.List;
import java.util.StringJoiner;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.learn.TrainingGalaxy;
import org.zebraphotoz.learn.score.Score;
import org.zebraphotoz.learn.train.TrainedGrid;
import org.zebraphotoz.learn.train.Trainer;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.support.Workers;
import org.zebraphotoz.task.input.Inputs;
import org.zebraphotoz.task.input.TrainingRows;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.ModelOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.SampleOptions;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.option.WorkOptions;
import org.zebraphotoz.task.output.ModelText;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.output.Reports;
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
      CatalogueOptions catalogue,
      ModelOptions model,
      SampleOptions sample,
      WorkOptions work,
      Trainer.Structure structure) {
    static Options of(Settings settings) {
      return new Options(
          CatalogueOptions.of(settings),
          ModelOptions.of(settings),
          SampleOptions.of(settings),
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
    try (Catalogue catalogue = inputs.describedCatalogue(options.catalogue(), unbound);
        Workers workers = options.work().newWorkers()) {
      List<TrainingGalaxy> galaxies =
          TrainingRows.read(
              catalogue,
              options.sample(),
              stored.physics().redshifts(),
              true,
              TrainingRows.MOST_ROWS,
              run.progress());
      if (galaxies.size() < Trainer.MIN_GALAXIES || catalogue.bands().size() < 2) {
        throw new InputException(
            Text.format(
                "train needs at least %d galaxies with redshifts and two bands; %s gives %d and %d."
                    + " Use fit with the built-in model, or photcheck.",
                Trainer.MIN_GALAXIES, catalogue.name(), galaxies.size(), catalogue.bands().size()));
      }
      Model start =
          withStep(unbound.withBands(catalogue.bands()), options, TrainedGrid.COARSEST_STEP);
      Trainer.Result result =
          new Trainer(
                  start,
                  galaxies,
                  options.structure(),
                  options.work().seed(),
                  workers,
                  run.progress())
              .train();
      Score score = Score.of(result.outOfFold());
      Model model = withStep(result.model(), options, TrainedGrid.stepFor(score.sigmaNmad()));
      outputs.print(describe(result, score));
      outputs.saveModel(model);
      Reports.forModel(outputs, options.catalogue().source().location(), model, result.outOfFold());
    }
  }

  /** The model on a log grid of the given step, unless the user chose the grid. */
  private static Model withStep(Model model, Options options, double step) {

    return options.model().physics().choosesGrid() ? model : TrainedGrid.withStep(model, step);
  }

  private static String describe(Trainer.Result result, Score score) {
    Model model = result.model();
    StringJoiner text = new StringJoiner("\n");
    text.add(
        Text.format("  %-10s %6s %8s  %s", "band", "floor", "errors x", "added to magnitudes"));
    for (Band band : model.bands()) {
      text.add(
          Text.format(
              "  %-10s %6.3f %8.2f  %s",
              band.name(),
              band.floor(),
              band.calibration().errorScale(),
              ModelText.formula(band.calibration())));
    }
    text.add(
        Text.format(
            "%s. Their freedom to change (%s) and the likelihood's temperature (%.2f) come from"
                + " %d-fold cross-validation.",
            Text.count(model.templates().originals().size(), "template"),
            Text.number(result.priorWidthScale()),
            model.likelihood().temperature(),
            result.folds()));
    if (result.rejected() > 0) {
      text.add(
          "Did not learn from "
              + Text.count(result.rejected(), "redshift")
              + " that the photometry contradicts; they still count below.");
    }
    return text.add("Out of fold, on galaxies like these: " + score.summary() + ".").toString();
  }
}
