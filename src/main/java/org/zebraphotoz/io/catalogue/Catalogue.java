package org.zebraphotoz.io.catalogue;

import java.util.List;
import org.zebraphotoz.model.Band;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;

/**
 * A table whose columns have been paired with bands. It can be read any number of times and holds
 * no rows in memory. Whoever opens it closes it.
 */
public interface Catalogue extends AutoCloseable {
  /** What messages call it. */
  String name();

  /** The bands that have columns, in the order of each row's photometry. */
  List<Band> bands();

  /** The same bands, each with the columns and unit that it is read from. */
  List<PairedBand> pairedBands();

  /** -1 if only another pass would tell. */
  long rowCount();

  /** id, ra, dec and z_spec, under those names and where present; then the further columns kept. */
  List<ColumnInfo> copiedColumns();

  boolean hasZSpec();

  /** A new pass, whose rows also carry the numbers in the named columns. */
  CatalogueRows rows(List<String> extraNumericColumns);

  /** Several lines on how each band is read. */
  String describe();

  /** The whole table with these bands' calibrations applied, in the columns' own units. */
  StarTable calibratedTable(List<Band> bands);

  @Override
  void close();
}
