package org.zebraphotoz.io.output;

import java.util.List;
import org.zebraphotoz.io.output.format.TableHeader;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

/**
 * What is known of a table before its rows.
 *
 * @param rowCount -1 if unknown
 */
public record TableLayout(
    String name, List<ColumnInfo> columns, List<DescribedValue> parameters, long rowCount) {
  public TableLayout {
    columns = List.copyOf(columns);
    parameters = List.copyOf(parameters);
  }

  TableHeader header() {
    return new TableHeader(name, columns, parameters);
  }

  public static TableLayout of(StarTable table) {
    return new TableLayout(
        table.getName() == null ? "" : table.getName(),
        List.of(Tables.getColumnInfos(table)),
        table.getParameters(),
        table.getRowCount());
  }
}
