package org.zebraphotoz.io.output.format;

import java.util.List;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;

/** What a format stores of a table besides its rows. */
public record TableHeader(String name, List<ColumnInfo> columns, List<DescribedValue> parameters) {
  TableHeader withColumns(List<ColumnInfo> others) {
    return new TableHeader(name, others, parameters);
  }
}
