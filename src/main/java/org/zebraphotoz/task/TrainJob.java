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
    return Common.join(
        List.of(
            Inputs.IN,
            Inputs.FILTERS,
            Models.OUT_MODEL,
            TrainingRows.WEIGHT,
            STRUCTURE,
            Reports.REPORT,
            Common.SEED),
        Common.catalogueAndModel());
  }

  @Override
  public void run(Run run) {
    Settings settings = run.settings();
    settings.get(Models.OUT_MODEL);
    settings.refuse(
        "on train, which spreads its own templates along the sequence. Leave it out.",
        Models.INTERP,
        Models.LIN_INTERP);
    Model stored = Models.load(run);
    // A floor that is given is the least that is learned; a stored one binds nothing.
    Model unbound =
        stored
            .withBands(stored.bands().stream().map(band -> band.withFloor(0)).toList())
            .withLikelihood(LikelihoodShape.GAUSSIAN);
    try (Catalogue catalogue = Models.catalogue(run, unbound);
        Workers workers = Common.workers(settings)) {
      List<TrainingGalaxy> galaxies =
          TrainingRows.read(
              run, catalogue, stored.physics().redshifts(), true, TrainingRows.MOST_ROWS);
      if (galaxies.size() < Trainer.MIN_GALAXIES || catalogue.bands().size() < 2) {
        throw new InputException(
            Text.format(
                "train needs at least %d galaxies with redshifts and two bands; %s gives %d and %d."
                    + " Use fit with the built-in model, or photcheck.",
                Trainer.MIN_GALAXIES, catalogue.name(), galaxies.size(), catalogue.bands().size()));
      }
      Model start =
          withStep(unbound.withBands(catalogue.bands()), settings, TrainedGrid.COARSEST_STEP);
      Trainer.Result result =
          new Trainer(
                  start,
                  galaxies,
                  settings.get(STRUCTURE),
                  settings.get(Common.SEED),
                  workers,
                  run.progress())
              .train();
      Score score = Score.of(result.outOfFold());
      Model model = withStep(result.model(), settings, TrainedGrid.stepFor(score.sigmaNmad()));
      run.print(describe(result, score));
      Models.save(run, model);
      Reports.forModel(run, model, result.outOfFold());
    }
  }

  /** The model on a log grid of the given step, unless the user chose the grid. */
  private static Model withStep(Model model, Settings settings, double step) {

    return settings.has(Models.DZ) || settings.has(Models.Z_GRID)
        ? model
        : TrainedGrid.withStep(model, step);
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
