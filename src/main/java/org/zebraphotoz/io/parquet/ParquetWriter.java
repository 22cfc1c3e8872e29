package org.zebraphotoz.io.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import uk.ac.starlink.table.ColumnInfo;

/**
 * Writes a Parquet file in one pass, with Snappy and page checksums. Cells are booleans, shorts,
 * ints, longs, floats, doubles, strings, or arrays of one of these. A NaN scalar becomes a null.
 */
public final class ParquetWriter {
  private static final long ROW_GROUP_BYTES = 32 << 20;

  private final OutputStream out;
  private final long rowGroupBytes;
  private final List<ChunkBuilder> chunks;
  private final List<RowGroup> groups = new ArrayList<>();
  private long position;
  private long rowsInGroup;
  private long bytesInGroup;

  public ParquetWriter(OutputStream out, List<ColumnInfo> columns) throws IOException {
    this(out, columns, ROW_GROUP_BYTES);
  }

  ParquetWriter(OutputStream out, List<ColumnInfo> columns, long rowGroupBytes) throws IOException {
    this.out = out;
    this.rowGroupBytes = rowGroupBytes;
    this.chunks = columns.stream().map(ChunkBuilder::new).toList();
    writeMagic();
  }

  public void write(@Nullable Object[] row) throws IOException {
    for (int column = 0; column < row.length; column++) {
      bytesInGroup += chunks.get(column).add(row[column]);
    }
    rowsInGroup++;
    if (bytesInGroup >= rowGroupBytes) {
      endGroup();
    }
  }

  /**
   * Ends the file and leaves the stream open.
   *
   * @param votable a document without data that describes the columns and the parameters
   */
  public void finish(String votable) throws IOException {
    if (rowsInGroup > 0) {
      endGroup();
    }
    List<SchemaElement> schema = new ArrayList<>();
    schema.add(new SchemaElement("schema").setNum_children(chunks.size()));
    chunks.forEach(chunk -> schema.addAll(chunk.schema()));
    long rows = groups.stream().mapToLong(RowGroup::getNum_rows).sum();
    ByteArrayOutputStream footer = new ByteArrayOutputStream();
    Util.writeFileMetaData(
        new FileMetaData(1, schema, rows, groups)
            .setKey_value_metadata(VoParquet.entries(votable))
            .setCreated_by("zebra version 1.0.0"),
        footer);
    footer.writeTo(out);
    out.write(ByteBuffer.allocate(4).order(ByteOrder.LITTLE_ENDIAN).putInt(footer.size()).array());
    writeMagic();
  }

  private void endGroup() throws IOException {
    List<ColumnChunk> written = new ArrayList<>();
    long plainBytes = 0;
    for (ChunkBuilder builder : chunks) {
      ColumnChunk chunk = builder.writeTo(out, position);
      position += chunk.getMeta_data().getTotal_compressed_size();
      plainBytes += chunk.getMeta_data().getTotal_uncompressed_size();
      written.add(chunk);
    }
    groups.add(new RowGroup(written, plainBytes, rowsInGroup));
    rowsInGroup = 0;
    bytesInGroup = 0;
  }

  private void writeMagic() throws IOException {
    out.write(ParquetReader.MAGIC.getBytes(StandardCharsets.US_ASCII));
    position += ParquetReader.MAGIC.length();
  }
}
