package org.zebraphotoz.task;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.Fitter;
import org.zebraphotoz.fit.Photometry;
import uk.ac.starlink.table.ColumnInfo;

/** Some neighbouring columns of a fit's result. Any thread may fill rows. */
public interface ColumnGroup {
  /**
   * A row that has just been fitted.
   *
   * @param fitter still holds the row's surface and density
   */
  record Fitted(Photometry photometry, double zSpec, Fit fit, Fitter fitter) {}

  List<ColumnInfo> columns();

  /** Writes a cell per column, from {@code at} on. A float that is unknown is NaN. */
  void fill(Fitted fitted, @Nullable Object[] cells, int at);

  /** Whether it reads the posterior, which a maximum-likelihood fit otherwise never forms. */
  default boolean needsPosterior() {
    return false;
  }

  /** Fills columns of floats, doubles and text for a row that has no values. */
  static void fillUnknown(List<ColumnInfo> columns, @Nullable Object[] cells, int at) {
    for (int c = 0; c < columns.size(); c++) {
      ColumnInfo column = columns.get(c);
      cells[at + c] =
          column.getContentClass() == String.class
              ? null
              : QuantityColumns.cell(column, Double.NaN);
    }
  }
}
