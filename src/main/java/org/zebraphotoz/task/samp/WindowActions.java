package org.zebraphotoz.task.samp;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.zebraphotoz.plot.Page;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.fitting.StoredReports;
import org.zebraphotoz.task.input.BandPairing;
import org.zebraphotoz.task.input.Inputs;
import org.zebraphotoz.task.option.BandOptions;
import org.zebraphotoz.task.option.CatalogueOptions;
import org.zebraphotoz.task.option.Combinations;
import org.zebraphotoz.task.option.Feature;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.option.ModelOptions;
import org.zebraphotoz.task.option.NetworkOptions;
import org.zebraphotoz.task.option.OutputOptions;
import org.zebraphotoz.task.option.ReportOptions;
import org.zebraphotoz.task.option.SourceOptions;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.output.Reports;
import org.zebraphotoz.task.param.Command;
import org.zebraphotoz.task.param.Settings;
import uk.ac.starlink.table.StarTable;

/** What the window does with its commands besides running them. */
public final class WindowActions {
  private WindowActions() {}

  /** Refuses the words of a command for which the window has controls of its own. */
  public static void checkTyped(Command command) {
    Combinations.of(command.settings()).check(Feature.WINDOW);
  }

  /** Refuses the outputs of a command that would fail, or would destroy one of its inputs. */
  public static void checkOutputs(Command command) {
    Outputs.check(OutputOptions.of(command.settings()));
  }

  /** A fit whose result holds every column of its table, unless it says which. */
  public static Command withColumnsByDefault(Command fit) {
    return fit.has(CatalogueOptions.KEEP) ? fit : fit.with(CatalogueOptions.KEEP, "all");
  }

  /** Writes the model that a result's fit adapted. */
  public static void saveModel(FitResult result, Path target, Progress progress) {
    Command fit = result.command().with(OutputOptions.OUT_MODEL, target.toString());
    OutputOptions options = OutputOptions.of(fit.settings().without(List.of(OutputOptions.OUT)));
    Outputs.check(options);
    new Outputs(options, progress, OutputStream.nullOutputStream())
        .saveModel(result.run().adaptedModel().orElseThrow());
  }

  /** How the table of a fit pairs with its bands. */
  public static BandPairing pairing(Command fit) {
    Settings settings = fit.settings();
    return BandPairing.of(
        CatalogueOptions.of(settings),
        BandOptions.of(settings.without(List.of(BandOptions.BANDS))),
        ModelOptions.of(settings),
        inputs(fit, Progress.SILENT));
  }

  /** Writes a result in the format of the target's extension. */
  public static void saveResult(FitResult result, Path target, Progress progress) {
    checkOutputs(result.command().with(OutputOptions.OUT, target.toString()));
    try (StarTable table = inputs(result.command(), progress).table(result.votable().toString())) {
      Outputs.writeFile(target, table);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the page of a result to the out= of a command of the report task. */
  public static void saveReport(FitResult result, Command report, Progress progress) {
    checkOutputs(report.with(SourceOptions.IN, result.source().file().toString()));
    Settings settings = report.with(SourceOptions.IN, result.votable().toString()).settings();
    ReportOptions options = ReportOptions.of(settings);
    Page page =
        StoredReports.ofResult(
            options,
            result.label(),
            Optional.of(FitOptions.of(result.command().settings())),
            inputs(report, progress));
    Reports.write(
        new Outputs(OutputOptions.of(settings), progress, OutputStream.nullOutputStream()),
        page,
        options.page());
  }

  /** Saves a page that a run wrote to the scratch folder. */
  public static void copyReport(Path page, Path target, Progress progress) {
    try {
      Reports.writeFile(target, Files.readAllBytes(page));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    progress.note("Wrote the report " + target);
  }

  static Inputs inputs(Command command, Progress progress) {
    return Inputs.of(
        NetworkOptions.of(command.settings()), progress, InputStream.nullInputStream());
  }
}
