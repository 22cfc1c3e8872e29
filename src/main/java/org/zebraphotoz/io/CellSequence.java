package org.zebraphotoz.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import uk.ac.starlink.table.RowSequence;

/** Rows whose cells are read one at a time. */
public abstract class CellSequence implements RowSequence {
  private final int columnCount;

  protected CellSequence(int columnCount) {
    this.columnCount = columnCount;
  }

  @Override
  public abstract @Nullable Object getCell(int column) throws IOException;

  @Override
  public final @Nullable Object[] getRow() throws IOException {
    @Nullable Object[] row = new Object[columnCount];
    for (int column = 0; column < columnCount; column++) {
      row[column] = getCell(column);
    }
    return row;
  }
}
