package org.zebraphotoz.task;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.Photometry;
import org.zebraphotoz.fit.Quantities;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.model.Model;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;

/** Turns photometry into the cells of a result row, as a fit's settings ask. Thread-safe. */
public final class RowFitter {
  private final Engine engine;
  private final boolean fixedRedshift;
  private final boolean weighed;
  private final List<ColumnGroup> groups = new ArrayList<>();
  private final List<ColumnInfo> columns = new ArrayList<>();
  private final List<DescribedValue> parameters = new ArrayList<>();
  private final int[] starts;
  private final ThreadLocal<Fitter> fitters;

  /** The engine decides between maximum likelihood and Bayes. */
  public RowFitter(Run run, Engine engine, boolean hasZSpec) {
    Settings settings = run.settings();
    this.engine = engine;
    this.fixedRedshift = settings.get(FitJob.FIX_Z);
    this.fitters = ThreadLocal.withInitial(engine::fitter);
    groups.add(new RedshiftColumns(engine, hasZSpec));
    Model model = engine.grid().model();
    groups.add(new FinishColumns(engine.grid()));
    if (!model.extras().libraries().isEmpty()) {
      groups.add(new ClassColumns(engine));
    }
    if (Quantities.areWanted(model)) {
      groups.add(new QuantityColumns(engine.grid()));
    }
    if (settings.get(FitJob.MODEL_MAGS)) {
      groups.add(new BandColumns(engine.grid()));
    }
    if (settings.get(FitJob.PZ)) {
      DensityColumn density = new DensityColumn(engine.grid().redshifts());
      groups.add(density);
      parameters.add(density.gridParameter());
    }
    this.starts = new int[groups.size()];
    for (int g = 0; g < starts.length; g++) {
      starts[g] = columns.size();
      columns.addAll(groups.get(g).columns());
    }
    PropertyInputs.refuseClashes(model, "", columns);
    this.weighed =
        groups.stream().anyMatch(ColumnGroup::needsPosterior)
            || settings.has(FitJob.PZ_OUT)
            || settings.has(FitJob.CUBE_OUT);
  }

  public Engine engine() {
    return engine;
  }

  public List<ColumnInfo> columns() {
    return columns;
  }

  /** The table parameters that the columns need. */
  public List<DescribedValue> parameters() {
    return parameters;
  }

  /**
   * Writes a cell per column from {@code at} on. The result lasts until this thread's next call.
   */
  public ColumnGroup.Fitted fit(CatalogueRow row, @Nullable Object[] cells, int at) {
    Fitter fitter = fitters.get();
    Photometry photometry = row.photometry();
    Fit fit =
        fixedRedshift ? fitter.fitAt(photometry, row.zSpec()) : fitter.fit(photometry, weighed);
    ColumnGroup.Fitted fitted = new ColumnGroup.Fitted(photometry, row.zSpec(), fit, fitter);
    for (int g = 0; g < starts.length; g++) {
      groups.get(g).fill(fitted, cells, at + starts[g]);
    }
    return fitted;
  }
}
