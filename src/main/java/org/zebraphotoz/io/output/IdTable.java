package org.zebraphotoz.io.output;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.stream.Stream;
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

  IdTable(ByteTarget destination, String extensionName, ColumnInfo idColumn, ColumnInfo... others)
      throws IOException {
    ColumnInfo id = new ColumnInfo(idColumn);
    id.setName("id");
    scratch = destination.scratch();
    table =
        FitsTable.extension(
            scratch,
            extensionName,
            Stream.concat(Stream.of(id), Stream.of(others)).toArray(ColumnInfo[]::new));
  }

  /** What {@link ArraySink#accept} makes of its arguments: rows of an id and an array. */
  static TableHeader rowsOf(ColumnInfo idColumn, List<DescribedValue> provenance) {
    return new TableHeader(
        "", List.of(idColumn, new ColumnInfo("values", float[].class, null)), provenance);
  }

  /** The array of such a row. */
  static float[] values(@Nullable Object[] row, int length) {
    if (!(row[1] instanceof float[] values) || values.length != length) {
      throw new IllegalArgumentException("Every object needs " + length + " values");
    }
    return values;
  }

  /** Keeps an id, and the cells of any other columns. */
  void write(@Nullable Object[] cells) throws IOException {
    table.write(cells);
  }

  void appendTo(FileChannel file) throws IOException {
    table.finish();
    ByteTarget.copy(scratch, Channels.newOutputStream(file.position(file.size())));
  }
}
