package org.zebraphotoz.task;

import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.plot.Page;
import org.zebraphotoz.plot.ResultSections;
import org.zebraphotoz.result.ResultReader;
import org.zebraphotoz.result.ResultRow;
import org.zebraphotoz.result.ResultSample;

/** Gathers the page of a fit from its rows as they are written. */
final class FitReport {
  private final Run run;
  private final FitSession session;
  private final Page page;
  private final ResultReader columns;
  private final ResultSample<Photometry> sample = new ResultSample<>();

  FitReport(Run run, FitSession session, TableLayout layout) {
    this.run = run;
    this.session = session;
    String name = run.settings().get(Inputs.IN);
    page = Reports.newPage("Redshifts of " + Reports.fileName(name));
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
    boolean fixed = run.settings().get(FitJob.FIX_Z);
    ResultSections.worst(
        page,
        sample,
        kept ->
            ResultSections.portrait(
                page,
                kept.galaxy(),
                detail(session.engine(), kept.detail(), fixed, kept.galaxy())));
    Reports.addModel(page, session.model());
    Reports.write(run, page, run.settings().get(Reports.REPORT));
  }

  /** A galaxy fitted again. At a fixed redshift its curves hold no p(z). */
  static GalaxyDetail detail(Engine engine, Photometry observed, boolean fixed, ResultRow galaxy) {
    return fixed
        ? GalaxyDetail.at(engine, observed, galaxy.zSpec())
        : GalaxyDetail.of(engine, observed);
  }
}
