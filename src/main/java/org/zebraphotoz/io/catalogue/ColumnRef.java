package org.zebraphotoz.io.catalogue;

import uk.ac.starlink.table.ColumnInfo;

/**
 * A column, or one element of a vector column.
 *
 * @param element from 0; 0 for a scalar column
 */
public record ColumnRef(int index, int element, String label, ColumnInfo info) {
  public boolean isSameAs(ColumnRef other) {
    return index == other.index && element == other.element;
  }

  /** Equal for the references that are {@link #isSameAs the same}. */
  public long place() {
    return (long) index << Integer.SIZE | element;
  }
}
