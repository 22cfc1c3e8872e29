package org.zebraphotoz.task.samp;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.OptionalLong;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.io.table.TableOptions;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import org.zebraphotoz.task.input.SkyPositions;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;

/**
 * What is remembered of a table's rows: their positions, and a hash of their cells, by which a
 * galaxy is known again in a copy of the table that was sorted or cut.
 *
 * @param fits the bits of z_phot and chi2, which survive a match with another table; 0 for none
 */
record RowIndex(long[] hashes, long[] fits, double[] raDegrees, double[] decDegrees) {
  private static final long HASH_MULTIPLIER = 0x9e3779b97f4a7c15L;
  private static final double REACH_DEGREES = 1.0 / 3600;

  static RowIndex read(Path file, String label) {
    try (TableFile table =
            TableFile.open(
                file, label, TableOptions.DETECT, TableFile.Purpose.EVERYTHING, Progress.SILENT);
        RowSequence rows = table.getRowSequence()) {
      int ra = column(table, "pos.eq.ra");
      int dec = column(table, "pos.eq.dec");
      int zPhot = named(table, "z_phot");
      int chi2 = named(table, "chi2");
      LongStream.Builder fits = LongStream.builder();
      LongStream.Builder hashes = LongStream.builder();
      DoubleStream.Builder ras = DoubleStream.builder();
      DoubleStream.Builder decs = DoubleStream.builder();
      while (rows.next()) {
        Object[] row = rows.getRow();
        hashes.add(hash(row));
        fits.add(zPhot < 0 || chi2 < 0 ? 0 : fit(row[zPhot], row[chi2]));
        ras.add(degrees(table, row, ra));
        decs.add(degrees(table, row, dec));
      }
      return new RowIndex(
          hashes.build().toArray(),
          fits.build().toArray(),
          ras.build().toArray(),
          decs.build().toArray());
    } catch (IOException e) {
      throw new InputException("Cannot read " + label + ": " + e.getMessage(), e);
    }
  }

  int size() {
    return hashes.length;
  }

  /** The rows of another table that equal any of these rows, in its order. */
  long[] find(long[] rows, RowIndex other) {
    return rowsWith(Arrays.stream(rows).map(row -> hashes[(int) row]), other.hashes);
  }

  /** The rows of another table that hold the same fit as any of these. */
  long[] findFits(long[] rows, RowIndex other) {
    return rowsWith(
        Arrays.stream(rows).map(row -> fits[(int) row]).filter(fit -> fit != 0), other.fits);
  }

  boolean sharesFits(RowIndex other) {
    return rowsWith(Arrays.stream(fits).filter(fit -> fit != 0), other.fits).length > 0;
  }

  /** The nearest row within an arcsecond. */
  OptionalLong rowAt(double ra, double dec) {
    double scale = Math.cos(Math.toRadians(dec));
    IntToDoubleFunction distance =
        row ->
            Math.hypot(Math.IEEEremainder(raDegrees[row] - ra, 360) * scale, decDegrees[row] - dec);
    return IntStream.range(0, size())
        .filter(row -> distance.applyAsDouble(row) <= REACH_DEGREES)
        .boxed()
        .min(Comparator.comparingDouble(distance::applyAsDouble))
        .map(OptionalLong::of)
        .orElse(OptionalLong.empty());
  }

  private static long[] rowsWith(LongStream values, long[] column) {
    long[] wanted = values.sorted().toArray();
    return IntStream.range(0, column.length)
        .filter(row -> Arrays.binarySearch(wanted, column[row]) >= 0)
        .asLongStream()
        .toArray();
  }

  private static long fit(@Nullable Object zPhot, @Nullable Object chi2) {
    return zPhot instanceof Number z
            && chi2 instanceof Number misfit
            && !Float.isNaN(z.floatValue())
        ? ((long) Float.floatToIntBits(z.floatValue()) << 32)
            + Float.floatToIntBits(misfit.floatValue())
        : 0;
  }

  /** The first column of a name, to which a match may have added a number, or -1. */
  private static int named(StarTable table, String name) {
    return IntStream.range(0, table.getColumnCount())
        .filter(i -> table.getColumnInfo(i).getName().matches(name + "(_\\d+)?"))
        .findFirst()
        .orElse(-1);
  }

  private static long hash(Object[] row) {
    long hash = 0;
    for (Object cell : row) {
      // An array's own hash is its address.
      long bits =
          cell instanceof Double value
              ? Double.doubleToLongBits(value)
              : cell instanceof Long value ? value : Arrays.deepHashCode(new Object[] {cell});
      hash = Long.rotateLeft((hash ^ bits) * HASH_MULTIPLIER, 29) + 1;
    }
    return hash;
  }

  /** The first column of a UCD, or -1. */
  private static int column(StarTable table, String ucd) {
    return IntStream.range(0, table.getColumnCount())
        .filter(i -> String.valueOf(table.getColumnInfo(i).getUCD()).startsWith(ucd))
        .findFirst()
        .orElse(-1);
  }

  private static double degrees(StarTable table, Object[] row, int column) {
    return column < 0 ? Double.NaN : SkyPositions.degrees(table.getColumnInfo(column), row[column]);
  }
}
