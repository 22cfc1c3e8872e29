package org.zebraphotoz.io.output;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.output.format.ByteTarget;
import org.zebraphotoz.io.output.format.FitsTable;
import org.zebraphotoz.io.output.format.TableHeader;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;

/** The ids of a file of arrays. They wait on disk until the arrays have ended. */
final class IdTable {
  private final FileChannel scratch;
  private final FitsTable table;

  IdTable(ByteTarget destination, String extensionName, ColumnInfo idColumn) throws IOException {
    ColumnInfo id = new ColumnInfo(idColumn);
    id.setName("id");
    scratch = destination.scratch();
    table = FitsTable.extension(scratch, extensionName, id);
  }

  /** What {@link ArraySink#accept} makes of its arguments: rows of an id and an array. */
  static TableHeader rowsOf(ColumnInfo idColumn, List<DescribedValue> provenance) {
    return new TableHeader(
        "", List.of(idColumn, new ColumnInfo("values", float[].class, null)), provenance);
  }

  /** Keeps the id of such a row, and returns its array. */
  float[] take(@Nullable Object[] row, int length) throws IOException {
    if (!(row[1] instanceof float[] values) || values.length != length) {
      throw new IllegalArgumentException("Every object needs " + length + " values");
    }
    table.write(new @Nullable Object[] {row[0]});
    return values;
  }

  void appendTo(FileChannel file) throws IOException {
    table.finish();
    ByteTarget.copy(scratch, Channels.newOutputStream(file.position(file.size())));
  }
}
