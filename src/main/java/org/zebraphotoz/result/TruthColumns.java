package org.zebraphotoz.result;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.summary.DerivedQuantities;
import org.zebraphotoz.learn.simulate.Simulator;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.ObjectClass;
import org.zebraphotoz.model.template.DustAndLines;
import org.zebraphotoz.model.template.TemplateSet;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;

/** What a mock catalogue says of its objects beyond redshift and template. */
public final class TruthColumns {
  private final FluxGrid grid;
  private final @Nullable DerivedQuantities quantities;
  private final List<ColumnInfo> ofGalaxies = new ArrayList<>();
  private final List<ToDoubleFunction<DustAndLines>> dustAndLines = new ArrayList<>();

  public TruthColumns(FluxGrid grid) {
    this.grid = grid;
    this.quantities =
        DerivedQuantities.areWanted(grid.model()) ? new DerivedQuantities(grid) : null;
    TemplateSet templates = grid.model().templates();
    if (templates.dust().isOn()) {
      ofGalaxies.add(ColumnDictionary.column("ebv_true", Float.class));
      dustAndLines.add(DustAndLines::ebv);
    }
    if (!templates.lineScales().isEmpty()) {
      ofGalaxies.add(ColumnDictionary.column("lines_true", Float.class));
      dustAndLines.add(DustAndLines::lineScale);
    }
    if (quantities != null) {
      ofGalaxies.addAll(QuantityColumns.describe(quantities, "_true"));
    }
  }

  public List<ColumnInfo> columns() {
    return Stream.concat(
            ofGalaxies.stream(),
            hasClasses()
                ? Stream.of(
                    ColumnDictionary.textColumn("class_true", Stream.of(ClassColumns.GALAXY)))
                : Stream.of())
        .toList();
  }

  public void addTo(List<Object> cells, Simulator.Mock mock) {
    ObjectClass.Kind kind = mock.kind();
    double[] values =
        quantities == null || kind != null ? new double[0] : quantities.of(mock.truth());
    for (int c = 0; c < ofGalaxies.size(); c++) {
      double value = Double.NaN;
      if (kind == null && c < dustAndLines.size()) {
        ToDoubleFunction<DustAndLines> part = dustAndLines.get(c);
        value =
            mock.truth()
                .mean(
                    template ->
                        part.applyAsDouble(grid.gridTemplates().get(template).dustAndLines()));
      } else if (kind == null) {
        value = values[c - dustAndLines.size()];
      }
      cells.add(QuantityColumns.cell(ofGalaxies.get(c), value));
    }
    if (hasClasses()) {
      cells.add(kind == null ? ClassColumns.GALAXY : Text.word(kind));
    }
  }

  private boolean hasClasses() {
    return !grid.model().objectClasses().isEmpty();
  }
}
