package org.zebraphotoz.io.catalogue;

import java.util.List;
import org.zebraphotoz.model.Band;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.StarTable;

/** A catalogue that changes another's rows as they are read, and is otherwise that one. */
abstract class ForwardingCatalogue implements Catalogue {
  final Catalogue source;

  ForwardingCatalogue(Catalogue source) {
    this.source = source;
  }

  @Override
  public String name() {
    return source.name();
  }

  @Override
  public List<Band> bands() {
    return source.bands();
  }

  @Override
  public List<PairedBand> pairedBands() {
    return source.pairedBands();
  }

  @Override
  public long rowCount() {
    return source.rowCount();
  }

  @Override
  public List<ColumnInfo> copiedColumns() {
    return source.copiedColumns();
  }

  @Override
  public boolean hasZSpec() {
    return source.hasZSpec();
  }

  @Override
  public String describe() {
    return source.describe();
  }

  @Override
  public StarTable calibratedTable(List<Band> bands) {
    return source.calibratedTable(bands);
  }

  @Override
  public void close() {
    source.close();
  }
}
