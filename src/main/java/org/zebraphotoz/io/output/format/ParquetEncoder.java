package org.zebraphotoz.io.output.format;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.parquet.ParquetWriter;
import uk.ac.starlink.table.ColumnInfo;

/** Parquet, with units, UCDs and parameters in the manner of VOParquet. */
public final class ParquetEncoder implements RowEncoder {
  private final TableHeader table;
  private final ParquetWriter writer;

  public ParquetEncoder(ByteTarget target, TableHeader table) throws IOException {
    this.table = table;
    writer = new ParquetWriter(target.stream(), table.columns());
  }

  @Override
  public void write(@Nullable Object[] row) throws IOException {
    writer.write(row);
  }

  @Override
  public void finish() throws IOException {
    writer.finish(
        VoTableXml.withoutData(
            table.withColumns(table.columns().stream().map(ParquetEncoder::describe).toList())));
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
