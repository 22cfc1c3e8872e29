package org.zebraphotoz.io.peer;

import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.curve.FilterSource;

/**
 * What another code's files say about one band.
 *
 * @param value null where the columns are found by their names
 * @param offsetMag what is added to the catalogue's magnitudes
 * @param floor the fractional error to add; 0 if the files give none
 */
public record MappedBand(
    FilterSource filter,
    @Nullable ColumnRef value,
    @Nullable ColumnRef error,
    double errorScale,
    double offsetMag,
    double floor,
    Marks marks) {
  /**
   * What only some codes say about a band.
   *
   * @param contextBit its bit in LePHARE's context; -1 if it has none
   */
  public record Marks(boolean vega, int contextBit) {
    public static final Marks NONE = new Marks(false, -1);
  }

  /** A band of which nothing is known but its filter. */
  public static MappedBand of(FilterSource filter) {
    return new MappedBand(filter, null, null, 1, 0, 0, Marks.NONE);
  }
}
