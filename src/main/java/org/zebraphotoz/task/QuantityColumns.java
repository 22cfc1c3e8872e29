package org.zebraphotoz.task;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.Quantities;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.PropertyTable;
import uk.ac.starlink.table.ColumnInfo;

/** Rest-frame magnitudes, colours and physical properties: each a median and a 68% interval. */
final class QuantityColumns implements ColumnGroup {
  private static final List<String> SUFFIXES = List.of("", "_lo68", "_hi68");
  private static final double[] PERCENTILES = {50, 15.8655, 84.1345};

  private final Quantities quantities;
  private final List<ColumnInfo> columns = new ArrayList<>();

  QuantityColumns(FluxGrid grid) {
    this.quantities = new Quantities(grid);
    List<List<ColumnInfo>> bySuffix =
        SUFFIXES.stream().map(suffix -> describe(quantities, suffix)).toList();
    for (int q = 0; q < bySuffix.get(0).size(); q++) {
      for (List<ColumnInfo> each : bySuffix) {
        columns.add(each.get(q));
      }
    }
  }

  /** A column for each of the quantities, from the dictionary's entries that end in a suffix. */
  static List<ColumnInfo> describe(Quantities quantities, String suffix) {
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
    Fit.Found found = fitted.fit().found();
    if (found == null) {
      ColumnGroup.fillUnknown(columns, cells, at);
      return;
    }
    List<double[]> draws = fitted.fitter().draws(found).stream().map(quantities::of).toList();
    double[] values = new double[draws.size()];
    // This kind of percentile puts each draw at the middle of its share, as they were drawn.
    Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_5);
    for (int q = 0; q < draws.get(0).length; q++) {
      int count = 0;
      for (double[] draw : draws) {
        values[count] = draw[q];
        count += Double.isNaN(draw[q]) ? 0 : 1;
      }
      for (int p = 0; p < PERCENTILES.length; p++) {
        int column = q * PERCENTILES.length + p;
        cells[at + column] =
            cell(columns.get(column), percentile.evaluate(values, 0, count, PERCENTILES[p]));
      }
    }
  }

  @Override
  public boolean needsPosterior() {
    return true;
  }
}
