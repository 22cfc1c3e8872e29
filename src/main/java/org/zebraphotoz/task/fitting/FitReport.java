package org.zebraphotoz.task.fitting;

import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.plot.Page;
import org.zebraphotoz.plot.ResultSections;
import org.zebraphotoz.result.ResultReader;
import org.zebraphotoz.result.ResultSample;
import org.zebraphotoz.task.input.Locations;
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
    ResultSections.accuracy(page, "Accuracy", sample);
    ResultSections.distributions(page, sample);
    ResultSections.flags(page, sample);
    ResultSections.worst(
        page,
        sample,
        kept ->
            ResultSections.portrait(
                page, kept.galaxy(), session.refit(kept.detail(), kept.galaxy())));
    Reports.addModel(page, session.model());
    Reports.write(outputs, page, outputs.options().report().orElseThrow());
  }
}
