package org.zebraphotoz.task;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.learn.score.RedshiftComparison;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.plot.Page;
import org.zebraphotoz.plot.ResultSections;
import org.zebraphotoz.result.ResultReader;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.result.ResultSample;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.StarTable;

/** The report task. */
public final class ReportJob implements Job {
  private static final Parameter<String> OUT =
      Parameter.output("out", "FILE", "The HTML page to write, or - for standard output.");
  private static final Parameter<String> FIT_FILE =
      Parameter.input(
          "fitfile",
          "FILE",
          "A file of the parameters that made the result, as 'zebra fit @FILE' takes it. With it"
              + " the page also shows the worst galaxies' spectra, and the model. No output that it"
              + " names is written.");

  /** Refitted and stored redshifts may differ by the rounding of a text table. */
  private static final double SAME_Z = 2e-3;

  @Override
  public String name() {
    return "report";
  }

  @Override
  public String summary() {
    return "Draw a result or a model as one self-contained HTML page.";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return Common.join(
        List.of(Inputs.IN, Models.MODEL, OUT),
        resultParameters(),
        modelParameters(),
        RemoteInputs.PARAMETERS);
  }

  @Override
  public void run(Run run) {
    Settings settings = run.settings();
    String target = settings.get(OUT);
    if (settings.has(Inputs.IN)) {
      write(run, settings.get(Inputs.IN), settings.find(FIT_FILE).map(new FitJob()::parseFile));
      return;
    }
    settings.refuse(
        "without a result. Add in=, or leave it out.",
        resultParameters().toArray(Parameter<?>[]::new));
    Page page =
        Reports.newPage(
            settings
                .find(Models.MODEL)
                .map(file -> "Model " + Reports.fileName(file))
                .or(
                    () ->
                        settings
                            .find(TemplateInputs.TEMPLATES)
                            .map(name -> "Templates " + Reports.fileName(name)))
                .orElse("The built-in model"));
    Reports.addModel(page, model(run));
    Reports.write(run, page, target);
  }

  /**
   * Writes the page of the result in= to out=.
   *
   * @param name what the title calls the result
   * @param fit the settings that made the result, if they are known
   */
  public static void write(Run run, String name, Optional<Settings> fit) {
    Settings settings = run.settings();
    if (fit.isPresent()) {
      settings.refuse(
          "with fitfile=, which describes the model. Leave out one of them.",
          modelParameters().toArray(Parameter<?>[]::new));
    }
    Page page = Reports.newPage("Redshifts in " + Reports.fileName(name));
    ResultReader columns;
    ResultSample<float[]> sample;
    try (StarTable table = Inputs.table(run)) {
      columns = ResultReader.forReport(ResultInputs.names(settings), table);
      sample = columns.read(table, run.progress(), galaxy -> {});
    } catch (IOException e) {
      throw ResultReader.unreadable(name, e);
    }
    ResultSections.accuracy(page, "Accuracy", sample);
    ResultSections.distributions(page, sample);
    if (columns.hasFlags()) {
      ResultSections.flags(page, sample);
    }
    if (fit.isPresent()) {
      addRefitted(page, sample, run.with(fit.get()));
    } else {
      ResultSections.worst(
          page,
          sample,
          kept -> ResultSections.density(page, kept.galaxy(), columns.redshifts(), kept.detail()));
      if (modelParameters().stream().anyMatch(settings::has)) {
        Reports.addModel(page, model(run));
      }
    }
    Reports.write(run, page, settings.get(OUT));
  }

  private static void addRefitted(Page page, ResultSample<float[]> sample, Run fit) {
    try (FitSession session = FitSession.open(fit)) {
      Set<Long> wanted =
          Stream.concat(sample.largestErrors().stream(), sample.poorestFits().stream())
              .map(kept -> kept.galaxy().row())
              .collect(Collectors.toSet());
      Map<Long, Photometry> photometry = new HashMap<>();
      AtomicLong rows = new AtomicLong();
      Passes.read(
          fit,
          session.catalogue(),
          "Finding the worst galaxies",
          List.of(),
          row -> {
            long index = rows.getAndIncrement();
            if (wanted.contains(index)) {
              photometry.put(index, row.photometry());
            }
          });
      if (rows.get() != sample.rows()) {
        throw mismatch(
            Text.format(
                "its catalogue has %s and the result %,d",
                Text.count(rows.get(), "row"), sample.rows()));
      }
      ResultSections.worst(
          page,
          sample,
          kept -> {
            ResultRow galaxy = kept.galaxy();
            GalaxyDetail detail =
                FitReport.detail(
                    session.engine(),
                    Objects.requireNonNull(photometry.get(galaxy.row())),
                    fit.settings().get(FitJob.FIX_Z),
                    galaxy);
            double z = RedshiftComparison.of(detail.fit(), Double.NaN, Double.NaN).zPhot();
            if (!(Math.abs(z - galaxy.zPhot()) < SAME_Z)) {
              throw mismatch(
                  Text.format(
                      "row %d comes out at z = %.3f, not %.3f",
                      galaxy.row() + 1, z, galaxy.zPhot()));
            }
            ResultSections.portrait(page, galaxy, detail);
          });
      Reports.addModel(page, session.model());
    }
  }

  private static InputException mismatch(String how) {
    return new InputException(
        "fitfile= does not describe the fit that made this result: "
            + how
            + ". Give that fit's parameters and its unsorted result, or leave out fitfile=.");
  }

  /** A model need have no bands. */
  private static Model model(Run run) {
    return Common.namesBands(run.settings()) ? Models.withBands(run) : Models.load(run);
  }

  private static List<Parameter<?>> resultParameters() {
    return Common.join(
        List.of(FIT_FILE, Inputs.ZSPEC, ResultInputs.Z_PHOT, ResultInputs.MAG),
        Inputs.TABLE_PARAMETERS,
        RemoteInputs.QUERY_PARAMETERS);
  }

  private static List<Parameter<?>> modelParameters() {
    return Common.join(Inputs.BAND_PARAMETERS, List.of(RemoteInputs.SURVEY), Models.PARAMETERS);
  }
}
