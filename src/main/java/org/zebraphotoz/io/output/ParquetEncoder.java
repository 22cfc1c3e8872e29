package org.zebraphotoz.io.output;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.parquet.ParquetWriter;
import uk.ac.starlink.table.ColumnInfo;

/** Parquet, with units, UCDs and parameters in the manner of VOParquet. */
final class ParquetEncoder implements RowEncoder {
  private final TableLayout layout;
  private final ParquetWriter writer;

  ParquetEncoder(Destination destination, TableLayout layout) throws IOException {
    this.layout = layout;
    writer = new ParquetWriter(destination.stream(), layout.columns());
  }

  @Override
  public void write(@Nullable Object[] row) throws IOException {
    writer.write(row);
  }

  @Override
  public void finish() throws IOException {
    writer.finish(
        VoTableXml.withoutData(
            layout.withColumns(layout.columns().stream().map(ParquetEncoder::describe).toList())));
  }

  /** Strings have no fixed width here, and VOTable can only describe an array of them with one. */
  private static ColumnInfo describe(ColumnInfo column) {
    ColumnInfo info = new ColumnInfo(column);
    if (CellType.of(column) == CellType.STRING) {
      info.setContentClass(String.class);
      info.setShape(null);
      info.setElementSize(-1);
    }
    return info;
  }
}
