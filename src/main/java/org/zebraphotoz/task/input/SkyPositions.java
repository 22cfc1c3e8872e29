package org.zebraphotoz.task.input;

import org.jspecify.annotations.Nullable;
import uk.ac.starlink.table.ColumnInfo;

/** Reads a table's right ascensions and declinations. */
public final class SkyPositions {
  private SkyPositions() {}

  /** NaN for a cell that holds no number. A column is in degrees unless it declares radians. */
  public static double degrees(ColumnInfo column, @Nullable Object cell) {
    if (!(cell instanceof Number angle)) {
      return Double.NaN;
    }
    return String.valueOf(column.getUnitString()).startsWith("rad")
        ? Math.toDegrees(angle.doubleValue())
        : angle.doubleValue();
  }
}
