package org.zebraphotoz.task.samp;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.io.table.TableOptions;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Progress;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;

/**
 * What is remembered of a table's rows: their positions, and a hash of their cells, by which a
 * galaxy is known again in a copy of the table that was sorted or cut.
 */
record RowIndex(long[] hashes, double[] raDegrees, double[] decDegrees) {
  private static final long HASH_MULTIPLIER = 0x9e3779b97f4a7c15L;

  static RowIndex read(Path file, String label) {
    try (TableFile table =
            TableFile.open(
                file, label, TableOptions.DETECT, TableFile.Purpose.EVERYTHING, Progress.SILENT);
        RowSequence rows = table.getRowSequence()) {
      int ra = column(table, "pos.eq.ra");
      int dec = column(table, "pos.eq.dec");
      LongStream.Builder hashes = LongStream.builder();
      DoubleStream.Builder ras = DoubleStream.builder();
      DoubleStream.Builder decs = DoubleStream.builder();
      while (rows.next()) {
        Object[] row = rows.getRow();
        hashes.add(hash(row));
        ras.add(degrees(table, row, ra));
        decs.add(degrees(table, row, dec));
      }
      return new RowIndex(hashes.build().toArray(), ras.build().toArray(), decs.build().toArray());
    } catch (IOException e) {
      throw new InputException("Cannot read " + label + ": " + e.getMessage(), e);
    }
  }

  int size() {
    return hashes.length;
  }

  /** The rows of another table that equal any of these rows, in its order. */
  long[] find(long[] rows, RowIndex other) {
    long[] wanted = Arrays.stream(rows).map(row -> hashes[(int) row]).sorted().toArray();
    return IntStream.range(0, other.size())
        .filter(row -> Arrays.binarySearch(wanted, other.hashes[row]) >= 0)
        .asLongStream()
        .toArray();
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
    if (column < 0 || !(row[column] instanceof Number angle)) {
      return Double.NaN;
    }
    return String.valueOf(table.getColumnInfo(column).getUnitString()).startsWith("rad")
        ? Math.toDegrees(angle.doubleValue())
        : angle.doubleValue();
  }
}
