package org.zebraphotoz.task;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.GalaxyDetail;
import org.zebraphotoz.fit.Photometry;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.io.output.TableLayout;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.plot.Page;
import org.zebraphotoz.plot.ResultRow;
import org.zebraphotoz.plot.ResultSample;
import org.zebraphotoz.plot.ResultSections;

/** Gathers the page of a fit from its rows as they are written. */
final class FitReport {
  private final Run run;
  private final FitSession session;
  private final Page page;
  private final ResultColumns columns;
  private final ResultSample<Photometry> sample = new ResultSample<>();

  FitReport(Run run, FitSession session, TableLayout layout) {
    this.run = run;
    this.session = session;
    String name = run.settings().get(Inputs.IN);
    page = Reports.newPage("Redshifts of " + Reports.fileName(name));
    columns = new ResultColumns(name, layout.columns(), layout.parameters(), Map.of());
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
    if (!fixed) {
      return GalaxyDetail.of(engine, observed);
    }
    FluxGrid grid = engine.grid();
    List<Band> bands = grid.model().bands();
    Fit fit = engine.fitter().fitAt(observed, galaxy.zSpec());
    Fit.Found found = fit.found();
    return new GalaxyDetail(
        bands,
        observed.calibrated(bands),
        fit,
        found == null
            ? null
            : new GalaxyDetail.Curves(
                new double[0],
                new float[0],
                grid.members(),
                new float[0],
                found.best().spectrum(grid),
                found.best().fluxesUjy(grid)));
  }
}
