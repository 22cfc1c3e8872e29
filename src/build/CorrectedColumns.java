import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.zebraphotoz.io.table.TableFile;
import org.zebraphotoz.io.table.TableOptions;
import org.zebraphotoz.support.Progress;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.Tables;

/**
 * For scripts/compare: exits with 0 if two tables differ, and only in some columns' values or
 * descriptions. Arguments: the tables, then the columns, where NAME&BITS means only those bits.
 */
final class CorrectedColumns {
  private CorrectedColumns() {}

  public static void main(String[] args) throws IOException {
    Map<String, Long> hiddenBits = new HashMap<>();
    Stream.of(args)
        .skip(2)
        .map(word -> word.split("&", -1))
        .forEach(
            parts -> hiddenBits.put(parts[0], parts.length > 1 ? Long.parseLong(parts[1]) : -1));
    boolean explained =
        text(args[0], hiddenBits).equals(text(args[1], hiddenBits))
            && !text(args[0], Map.of()).equals(text(args[1], Map.of()));
    System.exit(explained ? 0 : 1);
  }

  private static String text(String file, Map<String, Long> hiddenBits) throws IOException {
    StringJoiner text = new StringJoiner("\n");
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
          .forEach(each -> text.add(line(each.getInfo().getName(), each.getValue())));
      List<ColumnInfo> columns = List.of(Tables.getColumnInfos(table));
      for (ColumnInfo column : columns) {
        text.add(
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
        text.add(line(cells));
      }
    }
    return text.toString();
  }

  private static String line(Object... values) {
    return Arrays.deepToString(values);
  }
}
