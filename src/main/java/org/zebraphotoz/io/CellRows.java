package org.zebraphotoz.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The rows of a pass over cells, for STIL. */
public final class CellRows extends CellSequence {
  private final TableCells cells;

  public CellRows(TableCells cells, int columnCount) {
    super(columnCount);
    this.cells = cells;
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
  public void close() throws IOException {
    cells.close();
  }
}
