package org.zebraphotoz.io.output.format;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;

/**
 * Appends a binary table to a FITS file in one pass, and writes its header last.
 *
 * <p>A cell that outgrows its column starts a stretch of wider rows. At the end the earlier
 * stretches are widened in place, last row first, so no second copy is needed.
 *
 * <p>STIL's writer reads the rows twice. Storing them for it takes a second copy on disk, and three
 * times the CPU time of this class.
 */
public final class FitsTable implements RowEncoder {
  private static final int MAX_COLUMNS = 999;
  private static final int BUFFER_BYTES = 1 << 18;

  /** Rows that were written with the same room for their cells. */
  private record Stretch(long firstRow, long position, List<FitsField.Room> rooms, int rowBytes) {}

  private final FileChannel file;
  private final TableHeader table;
  private final boolean isPlus;
  private final FitsField[] fields;
  private final long start;
  private final Deque<Stretch> stretches = new ArrayDeque<>();
  private ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
  private long bufferPosition;
  private int rowBytes;
  private long rows;

  private FitsTable(FileChannel file, TableHeader table, boolean isPlus) throws IOException {
    if (table.columns().size() > MAX_COLUMNS) {
      throw new UnwritableException(
          Text.format(
              "FITS holds %d columns, and this table has %,d. Keep fewer, or write Parquet or"
                  + " VOTable.",
              MAX_COLUMNS, table.columns().size()));
    }
    this.file = file;
    this.table = table;
    this.isPlus = isPlus;
    fields = table.columns().stream().map(FitsField::new).toArray(FitsField[]::new);
    start = file.size();
    bufferPosition = start + head().length;
    startStretch();
  }

  /** A whole file of FITS-plus: a VOTable in the primary HDU holds what headers cannot. */
  public static FitsTable plus(ByteTarget target, TableHeader table) throws IOException {
    return new FitsTable(target.seekable(), table, true);
  }

  /** One extension, after whatever the file holds. */
  public static FitsTable extension(FileChannel file, String name, ColumnInfo... columns)
      throws IOException {
    return new FitsTable(file, new TableHeader(name, List.of(columns), List.of()), false);
  }

  @Override
  public void write(@Nullable Object[] row) throws IOException {
    while (!tryRow(row)) {
      startStretch();
    }
    rows++;
  }

  @Override
  public void finish() throws IOException {
    flush();
    byte[] head = head();
    long dataStart = start + head.length;
    if (dataStart < stretches.getFirst().position) {
      throw new IllegalStateException("The header has shrunk");
    }
    long endRow = rows;
    for (Iterator<Stretch> lastFirst = stretches.descendingIterator(); lastFirst.hasNext(); ) {
      Stretch stretch = lastFirst.next();
      if (stretch.rowBytes != rowBytes
          || stretch.position != dataStart + stretch.firstRow * rowBytes) {
        move(stretch, endRow, dataStart);
      }
      endRow = stretch.firstRow;
    }
    long dataBytes = rows * rowBytes;
    writeAt(file, ByteBuffer.allocate(FitsHeader.padding(dataBytes)), dataStart + dataBytes);
    writeAt(file, ByteBuffer.wrap(head), start);
  }

  public static void writeAt(FileChannel file, ByteBuffer bytes, long position) throws IOException {
    for (long next = position; bytes.hasRemaining(); ) {
      next += file.write(bytes, next);
    }
  }

  private boolean tryRow(@Nullable Object[] row) throws IOException {
    if (buffer.remaining() < rowBytes) {
      flush();
    }
    ByteBuffer out = buffer;
    int rowStart = out.position();
    for (int column = 0; column < fields.length; column++) {
      if (!fields[column].put(out, row[column])) {
        out.position(rowStart);
        return false;
      }
    }
    return true;
  }

  private void startStretch() throws IOException {
    flush();
    List<FitsField.Room> rooms = Arrays.stream(fields).map(FitsField::room).toList();
    rowBytes = Math.toIntExact(rooms.stream().mapToLong(FitsField.Room::bytes).sum());
    if (!stretches.isEmpty() && stretches.getLast().firstRow == rows) {
      stretches.removeLast();
    }
    stretches.add(new Stretch(rows, bufferPosition, rooms, rowBytes));
    if (rowBytes > buffer.capacity()) {
      buffer = ByteBuffer.allocate(rowBytes);
    }
  }

  private void flush() throws IOException {
    writeAt(file, buffer.flip(), bufferPosition);
    bufferPosition += buffer.limit();
    buffer.clear();
  }

  private void move(Stretch stretch, long endRow, long dataStart) throws IOException {
    int rowsPerBlock = buffer.capacity() / rowBytes;
    ByteBuffer older =
        ByteBuffer.allocate(
            (int) Math.min(rowsPerBlock, endRow - stretch.firstRow) * stretch.rowBytes);
    for (long end = endRow; end > stretch.firstRow; end -= rowsPerBlock) {
      long first = Math.max(stretch.firstRow, end - rowsPerBlock);
      long position = stretch.position + (first - stretch.firstRow) * stretch.rowBytes;
      older.clear().limit((int) (end - first) * stretch.rowBytes);
      while (older.hasRemaining()) {
        if (file.read(older, position + older.position()) < 0) {
          throw new EOFException("another program has shortened it");
        }
      }
      older.flip();
      writeAt(
          file,
          stretch.rowBytes == rowBytes ? older : widen(older, stretch),
          dataStart + first * rowBytes);
    }
  }

  /** Neighbouring cells that have not grown are copied together. */
  private ByteBuffer widen(ByteBuffer older, Stretch stretch) throws IOException {
    int[] grown =
        IntStream.range(0, fields.length)
            .filter(i -> !fields[i].room().equals(stretch.rooms.get(i)))
            .toArray();
    int[] offsets =
        Arrays.stream(grown)
            .map(i -> stretch.rooms.subList(0, i).stream().mapToInt(FitsField.Room::bytes).sum())
            .toArray();
    buffer.clear();
    for (int row = 0; row < older.limit(); row += stretch.rowBytes) {
      for (int i = 0; i < grown.length; i++) {
        FitsField.copy(older, row + offsets[i] - older.position(), buffer);
        fields[grown[i]].widen(older, stretch.rooms.get(grown[i]), buffer);
      }
      FitsField.copy(older, row + stretch.rowBytes - older.position(), buffer);
    }
    return buffer.flip();
  }

  /** Every byte before the first row. As rows are added it may grow, but never shrinks. */
  private byte[] head() throws IOException {
    ByteArrayOutputStream head = new ByteArrayOutputStream();
    if (isPlus) {
      TableHeader stored =
          table.withColumns(Arrays.stream(fields).map(FitsField::describe).toList());
      byte[] xml = VoTableXml.withoutData(stored).getBytes(StandardCharsets.UTF_8);
      head.write(
          FitsHeader.primary(8, xml.length)
              .add("VOTMETA", true)
              .add("EXTEND", true)
              .add("NTABLE", 1)
              .toBytes());
      head.write(xml);
      head.write(new byte[FitsHeader.padding(xml.length)]);
    }
    FitsHeader header = new FitsHeader().add("XTENSION", "BINTABLE").addShape(8, rowBytes, rows);
    header
        .add("PCOUNT", 0)
        .add("GCOUNT", 1)
        .add("TFIELDS", fields.length)
        .add("EXTNAME", table.name());
    for (int column = 0; column < fields.length; column++) {
      fields[column].addCards(header, column + 1);
    }
    head.write(header.addParameters(table.parameters()).toBytes());
    return head.toByteArray();
  }
}
