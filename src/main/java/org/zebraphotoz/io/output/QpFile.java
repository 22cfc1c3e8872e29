package org.zebraphotoz.io.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.output.format.ByteTarget;
import org.zebraphotoz.io.output.format.FitsHeader;
import org.zebraphotoz.io.output.format.FitsTable;
import org.zebraphotoz.io.output.format.RowEncoder;
import org.zebraphotoz.io.output.format.TableHeader;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;

/**
 * p(z) as an ensemble of the qp library, in its "interp" form: the tables META, DATA and ANCIL. qp
 * passes every column of the first two to a constructor, so they hold nothing of ours.
 *
 * <p>The tables are {@link FitsTable}s, for the reasons given there.
 */
public final class QpFile implements RowEncoder {
  private final FileChannel file;
  private final int gridSize;
  private final FitsTable data;
  private final IdTable ids;

  private QpFile(ByteTarget destination, TableHeader rows, double[] z) throws IOException {
    file = destination.seekable();
    gridSize = z.length;
    FitsHeader primary = FitsHeader.primary(8).add("EXTEND", true).addParameters(rows.parameters());
    FitsTable.writeAt(file, ByteBuffer.wrap(primary.toBytes()), 0);
    FitsTable meta =
        FitsTable.extension(
            file,
            "META",
            new ColumnInfo("pdf_name", String.class, null),
            new ColumnInfo("pdf_version", Long.class, null),
            onGrid("xvals", double[].class, "Redshift"));
    meta.write(new Object[] {"interp", 0L, z});
    meta.finish();
    data =
        FitsTable.extension(
            file, "DATA", onGrid("yvals", float[].class, "Probability per unit redshift"));
    ids = new IdTable(destination, "ANCIL", rows.columns().get(0));
  }

  /**
   * Starts a file that takes, for each object, the density per unit redshift at each grid point.
   *
   * @param uniformZ evenly spaced, because qp's moments assume so
   */
  public static ArraySink create(
      Path target, double[] uniformZ, ColumnInfo idColumn, List<DescribedValue> provenance) {
    TableFormat.requireFits(target);
    return new EncodingSink(
        new Destination(target),
        IdTable.rowsOf(idColumn, provenance),
        (destination, rows) -> new QpFile(destination, rows, uniformZ));
  }

  @Override
  public void write(@Nullable Object[] row) throws IOException {
    data.write(new Object[] {ids.take(row, gridSize)});
  }

  @Override
  public void finish() throws IOException {
    data.finish();
    ids.appendTo(file);
  }

  private ColumnInfo onGrid(String name, Class<?> content, String description) {
    ColumnInfo column = new ColumnInfo(name, content, description);
    column.setShape(new int[] {gridSize});
    return column;
  }
}
