package org.zebraphotoz.task;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.io.catalogue.Catalogue;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.io.catalogue.CatalogueRows;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.result.FlagTally;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Workers;
import org.zebraphotoz.task.fitting.FitOutputs;
import org.zebraphotoz.task.fitting.FitSession;
import org.zebraphotoz.task.fitting.PreparedFit;
import org.zebraphotoz.task.input.Inputs;
import org.zebraphotoz.task.option.AdaptOptions;
import org.zebraphotoz.task.option.Combinations;
import org.zebraphotoz.task.option.Feature;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.param.Command;
import org.zebraphotoz.task.param.Job;
import org.zebraphotoz.task.param.Parameter;
import org.zebraphotoz.task.param.Run;
import org.zebraphotoz.task.samp.FittingJob;

/** The fit task. */
public final class FitJob implements FittingJob {
  private final Consumer<PreparedFit> keeper;

  FitJob() {
    this(prepared -> {});
  }

  private FitJob(Consumer<PreparedFit> keeper) {
    this.keeper = keeper;
  }

  @Override
  public Job handingOver(Consumer<PreparedFit> other) {
    return new FitJob(other);
  }

  @Override
  public String name() {
    return FitOptions.TASK;
  }

  @Override
  public String summary() {
    return "Estimate each galaxy's redshift, with its errors.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return FitOptions.PARAMETERS;
  }

  @Override
  public void run(Run run) {
    FitOptions options = FitOptions.of(run.settings());
    Outputs outputs = Jobs.outputs(run);
    try (FitSession session = FitSession.open(options, run.progress(), run.stdin());
        Workers workers = options.work().newWorkers();
        FitOutputs files = new FitOutputs(session, outputs)) {
      keeper.accept(session.prepared());
      FlagTally tally = new FlagTally(session.model().trainingRange());
      Catalogue catalogue = session.catalogue();
      try (CatalogueRows rows = catalogue.rows(List.of())) {
        Iterator<List<FitOutputs.Row>> fitted =
            workers.stream(
                batches(rows, files.rowsPerBatch()),
                batch -> batch.stream().map(files::fit).toList());
        while (fitted.hasNext()) {
          for (FitOutputs.Row row : fitted.next()) {
            files.accept(row);
            tally.add(row.flags(), row.outsideTraining());
          }
          run.progress().advance("Fitting", tally.rows(), catalogue.rowCount());
        }
        run.progress().note(rows.tally());
      }
      files.finish();
      outputs.saveModel(session.model());
      files.commit();
      outputs.noteWritten();
      run.progress().note(tally.describe());
      files.writeReport();
    }
  }

  /** The engine that a command describes, for galaxies that come from elsewhere. */
  public static Engine estimator(Command fit, Progress progress) {
    if (!fit.job().name().equals(FitOptions.TASK)) {
      throw new InputException(
          "Only the fit task makes an estimator, not " + fit.job().name() + ".");
    }
    Combinations combinations = Combinations.of(fit.settings());
    combinations.check(Feature.ESTIMATOR);
    combinations.checkWords();
    FitOptions options = FitOptions.of(fit.with(AdaptOptions.ADAPT, "none").settings());
    Model model =
        Inputs.of(options.network(), progress, InputStream.nullInputStream())
            .modelWithBands(options.model());
    PreparedFit.Population unknown =
        kind -> {
          throw new InputException(
              "There is no catalogue to iterate a prior from. Give prior=hdfn, prior=flat, mode=ml,"
                  + " or a model that has a prior.");
        };
    return PreparedFit.of(options, model, unknown, progress).engine();
  }

  private static Iterator<List<CatalogueRow>> batches(CatalogueRows rows, int size) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public List<CatalogueRow> next() {
        List<CatalogueRow> batch = new ArrayList<>(size);
        while (batch.size() < size && rows.hasNext()) {
          batch.add(rows.next());
        }
        return batch;
      }
    };
  }
}
