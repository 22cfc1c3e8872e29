package org.zebraphotoz.io.table;

import java.io.IOException;
import java.lang.reflect.Array;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.io.text.Numbers;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;

/** The cells of any STIL table. This is the plain twin of {@link FitsCells}. */
final class StilCells implements TableCells {
  private final RowSequence rows;

  StilCells(StarTable table) throws IOException {
    this.rows = table.getRowSequence();
  }

  @Override
  public boolean next() throws IOException {
    return rows.next();
  }

  @Override
  public double number(int column, int element) throws IOException {
    Object cell = rows.getCell(column);
    if (cell != null && cell.getClass().isArray()) {
      cell = element < Array.getLength(cell) ? Array.get(cell, element) : null;
    }
    if (cell == null) {
      return Double.NaN;
    }
    return cell instanceof Number number ? number.doubleValue() : Numbers.parse(cell.toString());
  }

  @Override
  public @Nullable Object value(int column) throws IOException {
    return rows.getCell(column);
  }

  @Override
  public void close() throws IOException {
    rows.close();
  }
}
