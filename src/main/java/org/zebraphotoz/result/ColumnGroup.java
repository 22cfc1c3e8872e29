package org.zebraphotoz.result;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.Fit;
import org.zebraphotoz.fit.FitDetail;
import org.zebraphotoz.fit.likelihood.Photometry;
import uk.ac.starlink.table.ColumnInfo;

/** Some neighbouring columns of a fit's result. Any thread may fill rows. */
public interface ColumnGroup {
  /** A row and its fit. */
  record Fitted(Photometry photometry, double zSpec, Fit fit) {}

  List<ColumnInfo> columns();

  /** Writes a cell per column, from {@code at} on. A float that is unknown is NaN. */
  void fill(Fitted fitted, @Nullable Object[] cells, int at);

  /** What it reads of a fit beyond the summaries. */
  default Set<FitDetail> details() {
    return Set.of();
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
