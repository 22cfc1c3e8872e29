package org.zebraphotoz.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.CompactDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.exceptions.HdfException;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.StringData;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.AstropyHeader;
import org.zebraphotoz.io.CellSequence;
import org.zebraphotoz.io.TableMessages;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Limits;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.AbstractStarTable;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DefaultValueInfo;
import uk.ac.starlink.table.DescribedValue;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;

/**
 * One table of an HDF5 file. A row sequence holds one block of rows of each dataset that it is
 * asked for, and never reads the others. The file stays open until the table is closed.
 */
public final class Hdf5Reader extends AbstractStarTable {
  static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F', '\r', '\n', 0x1a, '\n'};

  private static final int BLOCK_BYTES = 1 << 17;

  static {
    // PyTables declares a shuffle of no size on compressed text. HDF5 skips it; jHDF would fail.
    FilterManager.addFilter(
        new ByteShuffleFilter() {
          @Override
          public byte[] decode(byte[] encoded, int[] parameters) {
            return parameters.length == 0 ? encoded : super.decode(encoded, parameters);
          }
        });
  }

  private final HdfFile file;
  private final String label;
  private final Hdf5Layout layout;

  private Hdf5Reader(HdfFile file, String label, Hdf5Layout layout) {
    this.file = file;
    this.label = label;
    this.layout = layout;
  }

  /** Whether a file starts as HDF5 does, perhaps after a user block of 512, 1024, ... bytes. */
  public static boolean hasSignature(byte[] start) {
    return IntStream.iterate(
            0, at -> at + SIGNATURE.length <= start.length, at -> Math.max(512, 2 * at))
        .anyMatch(
            at -> Arrays.equals(start, at, at + SIGNATURE.length, SIGNATURE, 0, SIGNATURE.length));
  }

  /**
   * Opens a table.
   *
   * @param wanted its path in the file, or its number; null for the one with the most columns
   */
  public static StarTable open(
      Path path, String label, @Nullable String wanted, Progress progress) {
    HdfFile file = null;
    try {
      file = new HdfFile(path);
      Hdf5Reader table =
          new Hdf5Reader(file, label, choose(Hdf5Layout.allIn(file), label, wanted, progress));
      table.describe();
      return table;
    } catch (RuntimeException e) {
      if (file != null) {
        file.close();
      }
      throw unreadable(label, "its list of datasets", e);
    }
  }

  @Override
  public int getColumnCount() {
    return layout.columns().size();
  }

  @Override
  public ColumnInfo getColumnInfo(int column) {
    return layout.columns().get(column).info();
  }

  @Override
  public long getRowCount() {
    return layout.rowCount();
  }

  @Override
  public RowSequence getRowSequence() {
    return new Rows();
  }

  @Override
  public void close() {
    file.close();
  }

  private static Hdf5Layout choose(
      List<Hdf5Layout> found, String label, @Nullable String wanted, Progress progress) {
    List<Hdf5Layout> tables = found.stream().filter(table -> !table.columns().isEmpty()).toList();
    if (tables.isEmpty()) {
      throw new InputException(
          label
              + " holds no table. Give each column a dataset in one group, or write it with astropy"
              + " or pandas, with plain text for the columns' names.");
    }
    int widest = 0;
    for (int i = 1; i < tables.size(); i++) {
      widest = tables.get(i).columns().size() > tables.get(widest).columns().size() ? i : widest;
    }
    List<String> paths =
        tables.stream().map(table -> table.node().getPath().replaceFirst("(?<=.)/$", "")).toList();
    Hdf5Layout chosen = tables.get(TableMessages.index(label, paths, wanted, widest, progress));
    if (!chosen.leftOut().isEmpty()) {
      progress.note(
          Text.format(
              "%s: left out %s: not a column of %s, or of a type that is not read.",
              label, TableMessages.list(chosen.leftOut()), Text.count(chosen.rowCount(), "row")));
    }
    return chosen;
  }

  private void describe() {
    setName(layout.node().getName());
    if (layout.node() instanceof Dataset records
        && records.getParent().getChildren().get(records.getName() + Hdf5Layout.ASTROPY_SUFFIX)
            instanceof Dataset yaml) {
      AstropyHeader.describe(this, String.join("\n", Hdf5Layout.texts(yaml)));
    }
    layout
        .node()
        .getAttributes()
        .forEach(
            (name, attribute) -> {
              DataType type = attribute.getDataType();
              Object value =
                  type instanceof FloatingPoint || type instanceof FixedPoint
                      ? attribute.getData()
                      : type instanceof StringData ? Hdf5Layout.text(layout.node(), name) : null;
              if (value != null && !Tables.isBlank(value) && !(value instanceof Object[])) {
                setParameter(
                    new DescribedValue(new DefaultValueInfo(name, value.getClass()), value));
              }
            });
  }

  private static InputException unreadable(String label, String place, RuntimeException cause) {
    Progress.checkCancelled();
    if (cause instanceof InputException explained) {
      return explained;
    }
    Throwable root = cause;
    while (root.getCause() instanceof HdfException inner) {
      root = inner;
    }
    return new InputException(
        Text.format(
            "Cannot read %s, at %s: %s. Fetch it again; or write it again, with gzip, LZF or no"
                + " compression.",
            label, place, root instanceof HdfException ? root.getMessage() : "the file is damaged"),
        cause);
  }

  /** The bytes of some rows of a dataset. */
  private record Block(long first, int rowCount, ByteBuffer bytes) {
    /** The block that holds a row. It is whole chunks, so that none is decompressed twice. */
    static Block around(Dataset dataset, long row) {
      DatasetBase source = (DatasetBase) dataset;
      long length = Hdf5Layout.length(dataset);
      if (dataset instanceof CompactDataset) {
        return new Block(0, (int) length, source.getDataBuffer().slice());
      }
      int rowBytes = Math.max(1, Hdf5Column.rowBytes(dataset));
      int chunkRows =
          dataset instanceof ChunkedDataset chunked ? chunked.getChunkDimensions()[0] : 1;
      int rows = chunkRows * (int) Math.max(1, BLOCK_BYTES / ((long) chunkRows * rowBytes));
      long[] offset = new long[dataset.getDimensionsAsLong().length];
      offset[0] = row - row % rows;
      int[] shape =
          Arrays.stream(dataset.getDimensionsAsLong()).mapToInt(extent -> (int) extent).toArray();
      shape[0] = (int) Math.min(rows, length - offset[0]);
      Limits.requireMemory(
          3.0 * shape[0] * rowBytes,
          "One chunk of " + dataset.getPath(),
          "Write the file with smaller chunks");
      requireWritten(dataset, offset[0], shape[0], chunkRows);
      return new Block(offset[0], shape[0], source.getSliceDataBuffer(offset, shape));
    }

    /** jHDF gives zeros for rows that were never written, whatever the fill value is. */
    private static void requireWritten(Dataset dataset, long first, int rows, int chunkRows) {
      if (dataset.isEmpty()) {
        throw new HdfException("its values were never written");
      }
      if (dataset instanceof ChunkedDataset chunked
          && dataset.getDataType() instanceof FloatingPoint
          && hasFill(dataset)) {
        int[] chunk = new int[dataset.getDimensionsAsLong().length];
        for (long row = first; row < first + rows; row += chunkRows) {
          chunk[0] = Math.toIntExact(row);
          chunked.getRawChunkBuffer(chunk);
        }
      }
    }

    private static boolean hasFill(Dataset dataset) {
      try {
        return dataset.getFillValue() instanceof Number fill && fill.doubleValue() != 0;
      } catch (RuntimeException emptyFillValue) {
        return false;
      }
    }

    boolean holds(long row) {
      return row >= first && row < first + rowCount;
    }
  }

  private record Cells(Block block, IntFunction<@Nullable Object> byRow) {}

  private final class Rows extends CellSequence {
    private final Map<Dataset, Block> blocks = new HashMap<>();
    private final @Nullable Cells[] decoded = new Cells[getColumnCount()];
    private long row = -1;

    Rows() {
      super(getColumnCount());
    }

    @Override
    public boolean next() {
      return ++row < layout.rowCount();
    }

    @Override
    public @Nullable Object getCell(int index) {
      if (layout.columns().get(index) instanceof Hdf5Column.Listed listed) {
        return listed.cells().get((int) row);
      }
      Hdf5Column.Stored column = (Hdf5Column.Stored) layout.columns().get(index);
      try {
        Cells cells = decoded[index];
        if (cells == null || !cells.block.holds(row)) {
          Block block =
              blocks.compute(
                  column.dataset(),
                  (dataset, held) ->
                      held != null && held.holds(row) ? held : Block.around(dataset, row));
          cells = new Cells(block, column.decode(block.bytes, block.rowCount));
          decoded[index] = cells;
        }
        return cells.byRow.apply((int) (row - cells.block.first));
      } catch (RuntimeException e) {
        throw unreadable(label, "row " + (row + 1) + " of column " + column.info().getName(), e);
      }
    }

    @Override
    public void close() {
      blocks.clear();
    }
  }
}
