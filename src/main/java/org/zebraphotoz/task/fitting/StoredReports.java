package org.zebraphotoz.task.fitting;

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
import org.zebraphotoz.plot.GalaxyFigures.FluxAxis;
import org.zebraphotoz.plot.Page;
import org.zebraphotoz.plot.ResultSections;
import org.zebraphotoz.result.ResultReader;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.result.ResultSample;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;
import org.zebraphotoz.task.input.Inputs;
import org.zebraphotoz.task.input.Locations;
import org.zebraphotoz.task.input.Passes;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.option.ModelOptions;
import org.zebraphotoz.task.option.ReportOptions;
import org.zebraphotoz.task.output.Reports;
import uk.ac.starlink.table.StarTable;

/** The pages of a result and of a model that were written earlier. */
public final class StoredReports {

  private StoredReports() {}

  /** The page of the model that the options describe. */
  public static Page ofModel(ModelOptions options, Inputs inputs) {
    Page page =
        Reports.newPage(
            options
                .file()
                .map(file -> "Model " + Locations.fileName(file))
                .or(
                    () ->
                        options
                            .templates()
                            .location()
                            .map(name -> "Templates " + Locations.fileName(name)))
                .orElse("The built-in model"));
    addModel(page, options, inputs);
    return page;
  }

  /**
   * The page of the result in=.
   *
   * @param name what the title calls the result
   * @param fit the options that made the result, if they are known
   */
  public static Page ofResult(
      ReportOptions options, String name, Optional<FitOptions> fit, Inputs inputs) {
    Page page = Reports.newPage("Redshifts in " + Locations.fileName(name));
    ResultReader columns;
    ResultSample<float[]> sample;
    try (StarTable table = inputs.table(options.result().source())) {
      columns = ResultReader.forReport(options.result().names(), table);
      sample = columns.read(table, inputs.progress(), galaxy -> {});
    } catch (IOException e) {
      throw ResultReader.unreadable(name, e);
    }
    if (fit.isPresent()) {
      addRefitted(page, sample, columns.hasFlags(), fit.get(), inputs);
    } else {
      FitReport.addResult(page, sample, columns.hasFlags(), Optional.empty());
      ResultSections.worst(
          page,
          sample,
          kept -> ResultSections.density(page, kept.galaxy(), columns.redshifts(), kept.detail()));
      if (options.namesModel()) {
        addModel(page, options.model(), inputs);
      }
    }
    return page;
  }

  /** A model need have no bands. */
  private static void addModel(Page page, ModelOptions options, Inputs inputs) {
    Reports.addModel(
        page, options.bands().anyGiven() ? inputs.modelWithBands(options) : inputs.model(options));
  }

  private static void addRefitted(
      Page page, ResultSample<float[]> sample, boolean hasFlags, FitOptions fit, Inputs inputs) {
    try (FitSession session = FitSession.open(fit, inputs.progress(), inputs.stdin())) {
      Set<Long> wanted =
          Stream.concat(sample.largestErrors().stream(), sample.poorestFits().stream())
              .map(kept -> kept.galaxy().row())
              .collect(Collectors.toSet());
      Map<Long, Photometry> photometry = new HashMap<>();
      AtomicLong rows = new AtomicLong();
      Passes.read(
          inputs.progress(),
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
      FitReport.addResult(page, sample, hasFlags, Optional.of(session));
      ResultSections.worst(
          page,
          sample,
          kept -> {
            ResultRow galaxy = kept.galaxy();
            GalaxyDetail detail =
                session.refit(Objects.requireNonNull(photometry.get(galaxy.row())), galaxy.zSpec());

            RedshiftComparison again = RedshiftComparison.of(detail.fit(), Double.NaN, Double.NaN);
            if (!again.repeats(galaxy.comparison())) {
              throw mismatch(
                  Text.format(
                      "row %d comes out at z = %.3f, not %.3f",
                      galaxy.row() + 1, again.zPhot(), galaxy.zPhot()));
            }
            ResultSections.portrait(page, galaxy, detail, FluxAxis.MAG);
          });
      FitReport.addModel(page, session);
    }
  }

  private static InputException mismatch(String how) {
    return new InputException(
        "fitfile= does not describe the fit that made this result: "
            + how
            + ". Give that fit's parameters and its unsorted result, or leave out fitfile=.");
  }
}
