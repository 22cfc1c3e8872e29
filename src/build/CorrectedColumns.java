import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.io.table.TableOptions;
import org.zebraphotoz.support.Progress;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.Tables;

/**
 * For scripts/compare: exits with 0 if two tables differ, and only in some columns' values or
 * descriptions, or in numbers within a tolerance. Arguments: the tables; the tolerance, as a share
 * of 1 plus the size of a number or of an array's largest; then the columns, where NAME&BITS means
 * only those bits.
 */
final class CorrectedColumns {
  /** One cell in so many may be out by more: see scripts/compare-cases.ini. */
  private static final int CELLS_PER_EXCEPTION = 200;

  private CorrectedColumns() {}

  public static void main(String[] args) throws IOException {
    Map<String, Long> hiddenBits = new HashMap<>();
    Stream.of(args)
        .skip(3)
        .map(word -> word.split("&", -1))
        .forEach(
            parts -> hiddenBits.put(parts[0], parts.length > 1 ? Long.parseLong(parts[1]) : -1));
    boolean explained =
        agree(cells(args[0], hiddenBits), cells(args[1], hiddenBits), Double.parseDouble(args[2]))
            && !agree(cells(args[0], Map.of()), cells(args[1], Map.of()), 0);
    System.exit(explained ? 0 : 1);
  }

  private static boolean agree(List<Object> first, List<Object> second, double tolerance) {
    return first.size() == second.size()
        && countBeyond(first, second, tolerance)
            <= (tolerance > 0 ? first.size() / CELLS_PER_EXCEPTION : 0);
  }

  private static long countBeyond(List<Object> first, List<Object> second, double tolerance) {
    return IntStream.range(0, first.size())
        .filter(i -> !line(first.get(i)).equals(line(second.get(i))))
        .filter(
            i ->
                tolerance == 0 || !areClose(floats(first.get(i)), floats(second.get(i)), tolerance))
        .count();
  }

  private static boolean areClose(double[] first, double[] second, double tolerance) {
    double allowed = tolerance * (1 + Arrays.stream(first).map(Math::abs).max().orElse(0));
    return first.length > 0
        && first.length == second.length
        && IntStream.range(0, first.length)
            .allMatch(i -> Math.abs(first[i] - second[i]) <= allowed);
  }

  /** Empty unless a cell holds floating-point numbers. */
  private static double[] floats(Object cell) {
    if (cell instanceof float[] || cell instanceof double[]) {
      return IntStream.range(0, Array.getLength(cell))
          .mapToDouble(i -> Array.getDouble(cell, i))
          .toArray();
    }
    return cell instanceof Float || cell instanceof Double
        ? new double[] {((Number) cell).doubleValue()}
        : new double[0];
  }

  /** The table's description as lines of text, and then its cells. */
  private static List<Object> cells(String file, Map<String, Long> hiddenBits) throws IOException {
    List<Object> all = new ArrayList<>();
    try (TableFile table =
            TableFile.open(
                Path.of(file),
                file,
                TableOptions.DETECT,
                TableFile.Purpose.EVERYTHING,
                Progress.SILENT);
        RowSequence rows = table.getRowSequence()) {
      table.getParameters().stream()
          .filter(each -> !each.getInfo().getName().matches("(?i).*(zebra.(version|command)|sum)"))
          .forEach(each -> all.add(line(each.getInfo().getName(), each.getValue())));
      List<ColumnInfo> columns = List.of(Tables.getColumnInfos(table));
      for (ColumnInfo column : columns) {
        all.add(
            line(
                column,
                column.getUnitString(),
                column.getUCD(),
                hiddenBits.containsKey(column.getName()) ? "" : column.getDescription()));
      }
      while (rows.next()) {
        Object[] cells = rows.getRow().clone();
        for (int c = 0; c < cells.length; c++) {
          Long bits = hiddenBits.get(columns.get(c).getName());
          if (bits != null) {
            cells[c] = bits == -1 ? "" : ((Number) cells[c]).longValue() & ~bits;
          }
        }
        all.addAll(Arrays.asList(cells));
      }
    }
    return all;
  }

  private static String line(Object... values) {
    return Arrays.deepToString(values);
  }
}
