package org.zebraphotoz.io;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One pass over a table that makes no object for a number. It starts before the first row. */
public interface TableCells extends Closeable {
  /** What {@link #number} gives for a cell that holds something other than a number. */
  double UNREADABLE = Double.NEGATIVE_INFINITY;

  boolean next() throws IOException;

  /** A cell, or an element of an array cell, counted from 0. NaN if it is blank. */
  double number(int column, int element) throws IOException;

  /** A cell in its column's class; null or NaN if it is blank. */
  @Nullable Object value(int column) throws IOException;
}
