package org.zebraphotoz.task.fitting;

import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Flag;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.learn.adapt.Adaptation;
import org.zebraphotoz.plot.GalaxyFigures.FluxAxis;
import org.zebraphotoz.plot.ModelSections.Part;
import org.zebraphotoz.plot.Page;
import org.zebraphotoz.plot.ResultSections;
import org.zebraphotoz.result.ResultReader;
import org.zebraphotoz.result.ResultSample;
import org.zebraphotoz.task.input.Locations;
import org.zebraphotoz.task.option.FitOptions;
import org.zebraphotoz.task.option.PriorOptions;
import org.zebraphotoz.task.output.AdaptationText;
import org.zebraphotoz.task.output.Outputs;
import org.zebraphotoz.task.output.Reports;

/** Gathers the page of a fit from its rows as they are written. */
final class FitReport {
  private final Outputs outputs;
  private final FitSession session;
  private final Page page;
  private final ResultReader columns;
  private final ResultSample<Photometry> sample = new ResultSample<>();

  FitReport(Outputs outputs, FitSession session, TableLayout layout) {
    this.outputs = outputs;
    this.session = session;
    String name = session.options().catalogue().source().location();
    page = Reports.newPage("Redshifts of " + Locations.fileName(name));
    columns =
        ResultReader.forReport(
            ResultReader.Names.usual(name), layout.columns(), layout.parameters());
  }

  void accept(CatalogueRow source, @Nullable Object[] cells) {
    columns.add(sample, cells, source.zSpec(), source.photometry());
  }

  void write() {
    addResult(page, sample, true, Optional.of(session));
    ResultSections.worst(
        page,
        sample,
        kept ->
            ResultSections.portrait(
                page,
                kept.galaxy(),
                session.refit(kept.detail(), kept.galaxy().zSpec()),
                FluxAxis.MAG));
    addModel(page, session);
    Reports.write(outputs, page, outputs.options().report().orElseThrow());
  }

  /** The parts that describe a whole result, with warnings first. */
  static void addResult(
      Page page, ResultSample<?> sample, boolean hasFlags, Optional<FitSession> session) {
    Optional<Adaptation.Result> adaptation = session.flatMap(each -> each.prepared().adaptation());
    adaptation.ifPresent(
        result -> result.faults().forEach(fault -> page.warning(AdaptationText.warning(fault))));
    if (2 * sample.count(Flag.POOR_FIT) > sample.fittedCount()) {
      page.warning(
          "Warning: most fits are poor. Check the units, the errors and the pairing of the bands.");
    }
    ResultSections.accuracy(page, "Accuracy", sample);
    adaptation.ifPresent(result -> Reports.addAdaptation(page, result));
    ResultSections.distributions(page, sample);
    ResultSections.classes(page, sample);
    if (hasFlags) {
      ResultSections.flags(page, sample);
    }
  }

  /** What the fit used of its model, and nothing of how that was learned before. */
  static void addModel(Page page, FitSession session) {
    Set<Part> parts = EnumSet.of(Part.FILTERS, Part.TEMPLATES);
    if (session.prepared().adaptation().isEmpty()) {
      parts.add(Part.ZERO_POINTS);
    }
    FitOptions options = session.options();
    if (session.prepared().hasAdaptedPrior()
        || options.iteratesPrior(session.model())
        || (options.isBayesian()
            && options.prior().sourceFor(session.model()) == PriorOptions.Source.MODEL)) {
      parts.add(Part.PRIOR);
    }
    Reports.addModel(page, session.model(), parts);
  }
}
