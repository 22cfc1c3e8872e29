package org.zebraphotoz.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.FitDetail;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.summary.LibraryFit;
import org.zebraphotoz.model.FluxGrid;
import uk.ac.starlink.table.ColumnInfo;

/**
 * What a model's library says of each object: how well it fits, its dust and lines, and its
 * properties.
 */
final class LibraryColumns implements ColumnGroup {
  private final int templates;
  private final DustAndLineColumns dustAndLines;
  private final QuantityColumns quantities;
  private final List<ColumnInfo> columns = new ArrayList<>();

  LibraryColumns(FluxGrid library) {
    this.templates = library.gridTemplates().size();
    this.dustAndLines = new DustAndLineColumns(library);
    this.quantities = new QuantityColumns(library);
    columns.add(ColumnDictionary.column("chi2_library", Float.class));
    columns.addAll(dustAndLines.columns());
    columns.addAll(quantities.columns());
  }

  @Override
  public List<ColumnInfo> columns() {
    return columns;
  }

  @Override
  public void fill(Fitted fitted, @Nullable Object[] cells, int at) {
    ColumnGroup.fillUnknown(columns, cells, at);
    if (fitted.fit().result() == null) {
      return;
    }
    LibraryFit fit = fitted.fit().details().library();
    Solution best = fit.best();
    if (best != null) {
      cells[at] = (float) best.chi2();
    }
    if (!fit.draws().isEmpty()) {
      dustAndLines.fill(
          best == null ? fit.draws().get(0) : best,
          () -> fit.templateProbabilities(templates),
          cells,
          at + 1);
      quantities.fill(fit.draws(), cells, at + 1 + dustAndLines.columns().size());
    }
  }

  @Override
  public Set<FitDetail> details() {
    return Set.of(FitDetail.LIBRARY);
  }
}
