package org.zebraphotoz.task.output;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.output.RowSink;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;

/**
 * The first rows of a table, rounded for reading. Of redshifts it shows the chief columns that fit
 * the screen; any other table goes on below when it is too wide.
 */
final class ShortTable implements RowSink {
  private static final List<String> CHIEF_COLUMNS =
      List.of(
          "id z_phot z_lo68 z_hi68 z_spec flags chi2 class odds mag_ref n_bands template_name"
              .split(" "));
  private static final int MOST_GALAXIES = 15;
  private static final int MOST_OTHER_ROWS = 50;
  private static final int DIGITS = 4;
  private static final String GAP = "  ";

  /** A heading and its cells, all of one width. */
  private record Column(List<String> lines) {
    int width() {
      return lines.get(0).length() + GAP.length();
    }
  }

  private final Screen screen;
  private final List<ColumnInfo> columns;
  private final List<String> names;
  private final boolean redshifts;
  private final List<List<Object>> kept = new ArrayList<>();
  private long rows;

  ShortTable(Screen screen, List<ColumnInfo> columns) {
    this.screen = screen;
    this.columns = columns;
    names = columns.stream().map(ColumnInfo::getName).toList();
    redshifts = names.containsAll(List.of("z_phot", "flags"));
  }

  @Override
  public void accept(@Nullable Object[] row) {
    if (rows++ < (redshifts ? MOST_GALAXIES : MOST_OTHER_ROWS)) {
      List<Object> cells = new ArrayList<>();
      for (Object cell : row) {
        cells.add(
            cell == null
                ? ""
                : cell.getClass().isArray() ? "[" + Array.getLength(cell) + " values]" : cell);
      }
      kept.add(cells);
    }
  }

  @Override
  public void finish() {}

  @Override
  public void commit() {
    List<Column> wanted =
        (redshifts
                ? CHIEF_COLUMNS.stream().mapToInt(names::indexOf).filter(index -> index >= 0)
                : IntStream.range(0, names.size()))
            .mapToObj(this::column)
            .toList();
    List<List<Column>> blocks = blocks(wanted);
    int shown = redshifts ? blocks.get(0).size() : names.size();
    String text =
        blocks.stream()
            .limit(redshifts ? 1 : blocks.size())
            .map(ShortTable::lines)
            .collect(Collectors.joining("\n\n"));
    if (kept.size() < rows || shown < names.size()) {
      text +=
          Text.format(
              "\n(%d of %s, %d of %s. For all, give out=FILE or ofmt=text.)",
              kept.size(), Text.count(rows, "row"), shown, Text.count(names.size(), "column"));
    }
    Outputs.print(screen, text);
  }

  @Override
  public void close() {}

  /** As many columns as fit side by side. Each block starts with the first column. */
  private List<List<Column>> blocks(List<Column> wanted) {
    List<Column> block = new ArrayList<>();
    List<List<Column>> blocks = new ArrayList<>(List.of(block));
    for (Column column : wanted) {
      int width = block.stream().mapToInt(Column::width).sum() + column.width() - GAP.length();
      if (width > screen.columns() && block.size() > 1) {
        block = new ArrayList<>(wanted.subList(0, 1));
        blocks.add(block);
      }
      block.add(column);
    }
    return blocks;
  }

  private static String lines(List<Column> block) {
    return IntStream.range(0, block.get(0).lines().size())
        .mapToObj(
            line ->
                block.stream()
                    .map(column -> column.lines().get(line))
                    .collect(Collectors.joining(GAP))
                    .stripTrailing())
        .collect(Collectors.joining("\n"));
  }

  private Column column(int index) {
    ColumnInfo info = columns.get(index);
    List<Object> cells = kept.stream().map(row -> row.get(index)).toList();
    int decimals = decimals(info, cells);
    List<String> texts = new ArrayList<>(List.of(printable(info.getName())));
    for (Object cell : cells) {
      texts.add(
          (cell instanceof Float || cell instanceof Double) && !info.getName().equals("id")
              ? rounded(((Number) cell).doubleValue(), decimals)
              : printable(cell.toString()));
    }
    int width = Math.max(1, texts.stream().mapToInt(String::length).max().orElseThrow());
    String layout = (Number.class.isAssignableFrom(info.getContentClass()) ? "%" : "%-") + width;
    return new Column(texts.stream().map(text -> Text.format(layout + "s", text)).toList());
  }

  /** Enough for four digits of the column's largest value; more for a position on the sky. */
  private int decimals(ColumnInfo info, List<Object> cells) {
    if (String.valueOf(info.getUCD()).startsWith("pos.eq")) {
      return 5;
    }
    double largest =
        cells.stream()
            .mapToDouble(cell -> cell instanceof Number value ? Math.abs(value.doubleValue()) : 0)
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    int whole = largest == 0 ? 1 : (int) Math.floor(Math.log10(largest)) + 1;
    return Math.max(1, Math.min(redshifts ? 3 : DIGITS + 1, DIGITS - whole));
  }

  /** Outside a table of redshifts, a value is never rounded to zero. */
  private String rounded(double value, int decimals) {
    double size = Math.abs(value);
    if (Double.isNaN(value)) {
      return "";
    }
    return size >= 1e7 || (!redshifts && size > 0 && size < Math.pow(10, -decimals))
        ? Text.format("%.2e", value)
        : Text.format("%." + decimals + "f", value);
  }

  private static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }
}
