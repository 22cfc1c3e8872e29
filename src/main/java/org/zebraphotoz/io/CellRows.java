package org.zebraphotoz.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import uk.ac.starlink.table.RowSequence;

/** The rows of a pass over cells, for STIL. */
public final class CellRows implements RowSequence {
  private final TableCells cells;
  private final int columnCount;

  public CellRows(TableCells cells, int columnCount) {
    this.cells = cells;
    this.columnCount = columnCount;
  }

  @Override
  public boolean next() throws IOException {
    return cells.next();
  }

  @Override
  public @Nullable Object getCell(int column) throws IOException {
    return cells.value(column);
  }

  @Override
  public @Nullable Object[] getRow() throws IOException {
    @Nullable Object[] row = new Object[columnCount];
    for (int column = 0; column < columnCount; column++) {
      row[column] = cells.value(column);
    }
    return row;
  }

  @Override
  public void close() throws IOException {
    cells.close();
  }
}
