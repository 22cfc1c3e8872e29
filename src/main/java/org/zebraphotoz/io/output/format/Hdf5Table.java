package org.zebraphotoz.io.output.format;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.hdf5.Hdf5Type;
import org.zebraphotoz.io.hdf5.Hdf5Writer;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;

/**
 * A table as HDF5 datasets, one for each column, as RAIL and tables_io keep them. Integers and
 * booleans with blanks get a further dataset NAME.mask, as in astropy's files.
 *
 * <p>A dataset must be in one piece. So the first column of fixed arrays, such as p(z), goes
 * straight to the file, and the others wait in blocks in a scratch file.
 */
public final class Hdf5Table implements RowEncoder {
  private static final int BLOCK_BYTES = 1 << 16;

  private record Block(long position, int length) {}

  /** The cells of one column, each after its length. */
  private record Spool(Hdf5Field field, ByteArrayOutputStream pending, List<Block> blocks) {}

  private final Hdf5Writer file;
  private final FileChannel scratch;
  private final TableHeader table;
  private final List<Spool> spools;
  private final List<Hdf5Writer.Attribute> parameters = new ArrayList<>();
  private final int streamed;
  private final long streamStart;
  private long rows;

  public Hdf5Table(ByteTarget target, TableHeader table) throws IOException {
    this(new Hdf5Writer(target.seekable()), target.scratch(), table);
  }

  /** A table among others. Nothing else may be written to the file until it has ended. */
  public Hdf5Table(Hdf5Writer file, FileChannel scratch, TableHeader table) throws IOException {
    this.file = file;
    this.scratch = scratch;
    this.table = table;
    spools =
        table.columns().stream()
            .map(
                column ->
                    new Spool(
                        new Hdf5Field(column), new ByteArrayOutputStream(), new ArrayList<>()))
            .toList();
    streamed =
        IntStream.range(0, spools.size())
            .filter(i -> spools.get(i).field.isFixedArray())
            .findFirst()
            .orElse(-1);
    streamStart = file.position();
    for (DescribedValue parameter : table.parameters()) {
      Hdf5Field.attribute(parameter.getInfo().getName(), parameter.getValue())
          .ifPresent(parameters::add);
    }
  }

  @Override
  public void write(@Nullable Object[] row) throws IOException {
    for (int column = 0; column < row.length; column++) {
      Spool spool = spools.get(column);
      byte[] cell = spool.field.encode(row[column]);
      if (column == streamed) {
        requireDeclaredLength(row[column]);
        append(spool.field.padded(cell));
      } else {
        spool.pending.write(ByteBuffer.allocate(Integer.BYTES).putInt(cell.length).array());
        spool.pending.write(cell);
        if (spool.pending.size() >= BLOCK_BYTES) {
          flush(spool);
        }
      }
    }
    rows++;
  }

  @Override
  public void finish() throws IOException {
    finish(datasets());
  }

  /** Ends the file, with these members and the table's parameters in its root. */
  public void finish(Map<String, Long> root) throws IOException {
    file.finish(file.group(root, parameters));
  }

  /** Ends the table, and returns the names and addresses of its datasets. */
  public Map<String, Long> datasets() throws IOException {
    Map<String, Long> datasets = new LinkedHashMap<>();
    for (int column = 0; column < spools.size(); column++) {
      Spool spool = spools.get(column);
      // A slash would make the name a path.
      String name = table.columns().get(column).getName().replaceAll("/|^\\.?$", "_");
      while (datasets.containsKey(name)) {
        name += "_";
      }
      long start = column == streamed ? streamStart : replay(spool, spool.field::padded);
      datasets.put(name, spool.field.dataset(file, start, rows));
      if (spool.field.needsMask()) {
        long mask = replay(spool, cell -> new byte[] {(byte) (cell.length == 0 ? 1 : 0)});
        datasets.put(
            name + ".mask", file.dataset(mask, Hdf5Type.BOOLEAN, new long[] {rows}, List.of()));
      }
    }
    return datasets;
  }

  private void requireDeclaredLength(@Nullable Object array) throws UnwritableException {
    ColumnInfo column = table.columns().get(streamed);
    if (array != null && Array.getLength(array) > PlainColumns.fixedLength(column)) {
      throw new UnwritableException(
          "an array in the column "
              + column.getName()
              + " is longer than declared. Write FITS or Parquet.");
    }
  }

  private void append(byte[] bytes) throws IOException {
    file.append(bytes, bytes.length);
  }

  private void flush(Spool spool) throws IOException {
    Block block = new Block(scratch.size(), spool.pending.size());
    FitsTable.writeAt(scratch, ByteBuffer.wrap(spool.pending.toByteArray()), block.position);
    spool.blocks.add(block);
    spool.pending.reset();
  }

  /** Appends something for each cell of a column, and returns where that starts. */
  private long replay(Spool spool, UnaryOperator<byte[]> stored) throws IOException {
    flush(spool);
    long start = file.position();
    for (Block block : spool.blocks) {
      ByteBuffer cells =
          ByteBuffer.wrap(
              Channels.newInputStream(scratch.position(block.position)).readNBytes(block.length));
      while (cells.hasRemaining()) {
        byte[] cell = new byte[cells.getInt()];
        cells.get(cell);
        append(stored.apply(cell));
      }
    }
    return start;
  }
}
