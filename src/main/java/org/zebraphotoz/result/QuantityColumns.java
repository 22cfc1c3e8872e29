package org.zebraphotoz.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.FitDetail;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.summary.DerivedQuantities;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.template.PropertyTable;
import uk.ac.starlink.table.ColumnInfo;

/** Rest-frame magnitudes, colours and physical properties: each a median and a 68% interval. */
final class QuantityColumns implements ColumnGroup {
  private static final List<String> SUFFIXES = List.of("", "_lo68", "_hi68");

  private final DerivedQuantities quantities;
  private final List<ColumnInfo> columns = new ArrayList<>();

  QuantityColumns(FluxGrid grid) {
    this.quantities = new DerivedQuantities(grid);
    List<List<ColumnInfo>> bySuffix =
        SUFFIXES.stream().map(suffix -> describe(quantities, suffix)).toList();
    for (int q = 0; q < bySuffix.get(0).size(); q++) {
      for (List<ColumnInfo> each : bySuffix) {
        columns.add(each.get(q));
      }
    }
  }

  /** A column for each of the quantities, from the dictionary's entries that end in a suffix. */
  static List<ColumnInfo> describe(DerivedQuantities quantities, String suffix) {
    List<String> bands = quantities.restBands().stream().map(Band::name).toList();
    List<ColumnInfo> columns = new ArrayList<>();
    bands.forEach(
        band -> columns.add(ColumnDictionary.column("rest_mag_X" + suffix, band, Float.class)));
    for (int b = 1; b < bands.size(); b++) {
      columns.add(
          ColumnDictionary.column(
              "rest_color_X" + suffix, bands.get(b - 1) + "_" + bands.get(b), Float.class));
    }
    for (PropertyTable.Property property : quantities.properties()) {
      // A luminosity in erg/s is too large for a float.
      ColumnInfo column = ColumnDictionary.column("X" + suffix, property.name(), Double.class);
      column.setUnitString(property.unit().isEmpty() ? null : property.unit());
      columns.add(column);
    }
    return columns;
  }

  /** A value as its column holds it. */
  static Object cell(ColumnInfo column, double value) {
    return column.getContentClass() == Float.class ? (Object) (float) value : (Object) value;
  }

  @Override
  public List<ColumnInfo> columns() {
    return columns;
  }

  @Override
  public void fill(Fitted fitted, @Nullable Object[] cells, int at) {
    Fit.Result result = fitted.fit().result();
    if (result == null) {
      ColumnGroup.fillUnknown(columns, cells, at);
      return;
    }
    fill(fitted.fit().details().draws(), cells, at);
  }

  void fill(List<Solution> draws, @Nullable Object[] cells, int at) {
    int column = 0;
    for (double[] percentiles : quantities.percentiles(draws)) {
      for (double value : percentiles) {
        cells[at + column] = cell(columns.get(column), value);
        column++;
      }
    }
  }

  @Override
  public Set<FitDetail> details() {
    return Set.of(FitDetail.DRAWS);
  }
}
