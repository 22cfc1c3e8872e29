package org.zebraphotoz.result;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Engine;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.FitDetail;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.summary.DerivedQuantities;
import org.zebraphotoz.io.catalogue.CatalogueRow;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;

/** Turns photometry into the cells of a result row, as its options ask. Thread-safe. */
public final class RowFitter {
  private final Engine engine;
  private final boolean fixedRedshift;
  private final Set<FitDetail> details = EnumSet.noneOf(FitDetail.class);
  private final List<ColumnGroup> groups = new ArrayList<>();
  private final List<ColumnInfo> columns = new ArrayList<>();
  private final List<DescribedValue> parameters = new ArrayList<>();
  private final int[] starts;
  private final ThreadLocal<Fitter> fitters;

  /**
   * What a row holds.
   *
   * @param fixedRedshift fit each row at its own z_spec
   * @param modelMags add each band's model magnitude and residual
   * @param densityColumn add p(z) as an array
   * @param details what the caller will read of each fit, besides the cells
   */
  public record Options(
      boolean fixedRedshift, boolean modelMags, boolean densityColumn, Set<FitDetail> details) {}

  /** The engine decides between maximum likelihood and Bayes. */
  public RowFitter(Options options, Engine engine, boolean hasZSpec) {

    this.engine = engine;
    this.fixedRedshift = options.fixedRedshift();
    this.fitters = ThreadLocal.withInitial(engine::fitter);
    groups.add(new RedshiftColumns(engine, hasZSpec));
    Model model = engine.grid().model();
    Optional<FluxGrid> library = engine.libraryEngine().map(Engine::grid);
    if (library.isEmpty()) {
      groups.add(new DustAndLineColumns(engine.grid()));
    }
    if (!model.objectClasses().isEmpty()) {
      groups.add(new ClassColumns(engine));
    }
    if (DerivedQuantities.areWanted(model)) {
      groups.add(new QuantityColumns(engine.grid()));
    }
    library.map(LibraryColumns::new).ifPresent(groups::add);
    if (options.modelMags()) {
      groups.add(new BandColumns(engine.grid()));
    }
    if (options.densityColumn()) {
      DensityColumn density = new DensityColumn(engine.grid().redshifts());
      groups.add(density);
      parameters.add(density.gridParameter());
    }
    this.starts = new int[groups.size()];
    for (int g = 0; g < starts.length; g++) {
      starts[g] = columns.size();
      columns.addAll(groups.get(g).columns());
    }
    ColumnDictionary.refusePropertyClashes(library.map(FluxGrid::model).orElse(model), "", columns);
    details.addAll(options.details());
    groups.forEach(group -> details.addAll(group.details()));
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

  /** Writes a cell per column from {@code at} on. */
  public ColumnGroup.Fitted fit(CatalogueRow row, @Nullable Object[] cells, int at) {
    Fitter fitter = fitters.get();
    Photometry photometry = row.photometry();
    Fit fit =
        fixedRedshift
            ? fitter.fitAt(photometry, row.zSpec(), details)
            : fitter.fit(photometry, details, row.zSpec());
    ColumnGroup.Fitted fitted = new ColumnGroup.Fitted(photometry, row.zSpec(), fit);
    for (int g = 0; g < starts.length; g++) {
      groups.get(g).fill(fitted, cells, at + starts[g]);
    }
    return fitted;
  }
}
