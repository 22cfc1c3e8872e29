package org.zebraphotoz.task;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Quantities;
import org.zebraphotoz.learn.Simulator;
import org.zebraphotoz.model.Finish;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Library;
import org.zebraphotoz.model.Treatment;
import uk.ac.starlink.table.ColumnInfo;

/** What a mock catalogue says of its objects beyond redshift and template. */
final class TruthColumns {
  private final FluxGrid grid;
  private final @Nullable Quantities quantities;
  private final List<ColumnInfo> ofGalaxies = new ArrayList<>();
  private final List<ToDoubleFunction<Finish>> finishes = new ArrayList<>();

  TruthColumns(FluxGrid grid) {
    this.grid = grid;
    this.quantities = Quantities.areWanted(grid.model()) ? new Quantities(grid) : null;
    Treatment treatment = grid.model().templates().treatment();
    if (treatment.dust().isOn()) {
      ofGalaxies.add(ColumnDictionary.column("ebv_true", Float.class));
      finishes.add(Finish::ebv);
    }
    if (!treatment.lineScales().isEmpty()) {
      ofGalaxies.add(ColumnDictionary.column("lines_true", Float.class));
      finishes.add(Finish::lineScale);
    }
    if (quantities != null) {
      ofGalaxies.addAll(QuantityColumns.describe(quantities, "_true"));
    }
  }

  List<ColumnInfo> columns() {
    return Stream.concat(
            ofGalaxies.stream(),
            hasClasses()
                ? Stream.of(
                    ColumnDictionary.textColumn("class_true", Stream.of(ClassColumns.GALAXY)))
                : Stream.of())
        .toList();
  }

  void addTo(List<Object> cells, Simulator.Mock mock) {
    Library.Kind kind = mock.kind();
    double[] values =
        quantities == null || kind != null ? new double[0] : quantities.of(mock.truth());
    for (int c = 0; c < ofGalaxies.size(); c++) {
      double value = Double.NaN;
      if (kind == null && c < finishes.size()) {
        ToDoubleFunction<Finish> part = finishes.get(c);
        value =
            mock.truth().mean(member -> part.applyAsDouble(grid.members().get(member).finish()));
      } else if (kind == null) {
        value = values[c - finishes.size()];
      }
      cells.add(QuantityColumns.cell(ofGalaxies.get(c), value));
    }
    if (hasClasses()) {
      cells.add(kind == null ? ClassColumns.GALAXY : Parameter.word(kind));
    }
  }

  private boolean hasClasses() {
    return !grid.model().extras().libraries().isEmpty();
  }
}
