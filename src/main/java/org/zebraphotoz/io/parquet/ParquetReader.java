package org.zebraphotoz.io.parquet;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.AstropyHeader;
import org.zebraphotoz.io.CellSequence;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.AbstractStarTable;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;

/**
 * A Parquet file as a table that may be read any number of times. A row sequence holds one page of
 * each column that it is asked for, and never decodes the others.
 *
 * <p>A field of a structure is a column named {@code outer.inner}. A list is an array, and lists
 * within lists are joined into one.
 */
public final class ParquetReader extends AbstractStarTable {
  static final String MAGIC = "PAR1";
  private static final String ASTROPY_KEY = "table_meta_yaml";
  private static final int TAIL_BYTES = 8;

  private final Path file;
  private final FileMetaData footer;
  private final List<LeafColumn> leaves;
  private final List<ColumnInfo> columns;

  private ParquetReader(Path file, FileMetaData footer) {
    this.file = file;
    this.footer = footer;
    this.leaves = LeafColumn.allOf(footer);
    this.columns = leaves.stream().map(LeafColumn::describe).toList();
  }

  /** Reads the file's metadata. No file stays open, except within a row sequence. */
  public static StarTable open(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      FileMetaData footer = readFooter(file, channel);
      ParquetReader table = new ParquetReader(file, footer);
      table.setName(String.valueOf(file.getFileName()));
      VoParquet.apply(footer, table);
      for (KeyValue entry :
          Objects.requireNonNullElse(footer.getKey_value_metadata(), List.<KeyValue>of())) {
        if (entry.getKey().equals(ASTROPY_KEY) && entry.isSetValue()) {
          AstropyHeader.describe(table, entry.getValue());
        }
      }
      return table;
    } catch (IOException | RuntimeException e) {
      throw unreadable(file, "its metadata", e);
    }
  }

  @Override
  public int getColumnCount() {
    return columns.size();
  }

  @Override
  public ColumnInfo getColumnInfo(int index) {
    return columns.get(index);
  }

  @Override
  public long getRowCount() {
    return footer.getRow_groups().stream().mapToLong(RowGroup::getNum_rows).sum();
  }

  @Override
  public RowSequence getRowSequence() throws IOException {
    return new Rows(FileChannel.open(file));
  }

  private static FileMetaData readFooter(Path file, FileChannel channel) throws IOException {
    long size = channel.size();
    byte[] tail = read(channel, Math.max(0, size - TAIL_BYTES), TAIL_BYTES);
    String magic = new String(tail, 4, 4, StandardCharsets.US_ASCII);
    if (magic.equals("PARE")) {
      throw new InputException(file + " is encrypted Parquet. Save a copy without encryption.");
    }
    int length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt(0);
    if (!magic.equals(MAGIC) || length < 0 || length > size - TAIL_BYTES) {
      throw new InputException(
          file
              + " does not end as a Parquet file does. If it was cut short, fetch it again;"
              + " if it has another format, name that with ifmt=.");
    }
    byte[] bytes = read(channel, size - TAIL_BYTES - length, length);
    return Util.readFileMetaData(new ByteArrayInputStream(bytes));
  }

  /** Exactly these bytes of a file. */
  static byte[] read(FileChannel channel, long position, int length) throws IOException {
    if (position < 0 || length < 0 || position + length > channel.size()) {
      throw new EOFException("it ends too soon");
    }
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (channel.read(bytes, position + bytes.position()) < 0) {
        throw new EOFException("it ends too soon");
      }
    }
    return bytes.array();
  }

  private static InputException unreadable(Path file, String place, Exception cause) {
    Progress.checkCancelled();
    if (cause instanceof InputException explained) {
      return explained;
    }
    if (cause instanceof NoSuchFileException || cause instanceof AccessDeniedException) {
      return new InputException("Cannot open " + file + ". Check its name and permissions.", cause);
    }
    String advice =
        cause instanceof UnsupportedOperationException
            ? cause.getMessage()
            : "the file is damaged. Fetch or write it again.";
    return new InputException(Text.format("Cannot read %s, at %s: %s", file, place, advice), cause);
  }

  private final class Rows extends CellSequence {
    private final FileChannel channel;
    private final @Nullable ChunkCursor[] cursors = new ChunkCursor[leaves.size()];
    private int group = -1;
    private long rowsInGroup;
    private long rowsBeforeGroup;
    private long rowInGroup = -1;

    Rows(FileChannel channel) {
      super(leaves.size());
      this.channel = channel;
    }

    @Override
    public boolean next() {
      rowInGroup++;
      while (rowInGroup >= rowsInGroup) {
        if (group + 1 >= footer.getRow_groups().size()) {
          return false;
        }
        rowsBeforeGroup += rowsInGroup;
        rowsInGroup = footer.getRow_groups().get(++group).getNum_rows();
        rowInGroup = 0;
        Arrays.fill(cursors, null);
      }
      return true;
    }

    @Override
    public @Nullable Object getCell(int column) {
      if (rowInGroup < 0 || rowInGroup >= rowsInGroup) {
        throw new IllegalStateException("No current row");
      }
      ChunkCursor cursor = cursors[column];
      try {
        if (cursor == null) {
          ChunkPages pages =
              new ChunkPages(channel, footer.getRow_groups().get(group).getColumns().get(column));
          cursor = new ChunkCursor(leaves.get(column), pages, footer.getCreated_by());
          cursors[column] = cursor;
        }
        return cursor.cell(rowInGroup);
      } catch (IOException | RuntimeException e) {
        long row = rowsBeforeGroup + rowInGroup + 1;
        throw unreadable(file, "row " + row + " of column " + leaves.get(column).name(), e);
      }
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }
  }
}
