package org.zebraphotoz.io.parquet;

import java.math.BigInteger;
import uk.ac.starlink.fits.BintableStarTable;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;

/**
 * Java has no unsigned 64-bit integer, so STIL gives such a FITS column as text and marks it. With
 * the same mark on Parquet columns, ids keep their type between the two formats.
 */
public final class UnsignedLongs {
  /** What FITS adds to the signed number that it stores. */
  public static final BigInteger OFFSET = BigInteger.ONE.shiftLeft(Long.SIZE - 1);

  private UnsignedLongs() {}

  public static boolean isMarked(ColumnInfo column) {
    return column.getContentClass() == String.class
        && OFFSET
            .toString()
            .equals(column.getAuxDatumValue(BintableStarTable.LONGOFF_INFO, String.class));
  }

  public static void mark(ColumnInfo column) {
    column.setAuxDatum(new DescribedValue(BintableStarTable.LONGOFF_INFO, OFFSET.toString()));
  }
}
