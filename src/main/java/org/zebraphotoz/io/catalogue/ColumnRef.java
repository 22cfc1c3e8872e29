package org.zebraphotoz.io.catalogue;

import uk.ac.starlink.table.ColumnInfo;

/**
 * A column, or one element of a vector column.
 *
 * @param element from 0; 0 for a scalar column
 */
public record ColumnRef(int index, int element, String label, ColumnInfo info) {
  boolean isSameAs(ColumnRef other) {
    return index == other.index && element == other.element;
  }
}
