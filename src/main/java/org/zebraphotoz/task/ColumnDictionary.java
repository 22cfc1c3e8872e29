package org.zebraphotoz.task;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.zebraphotoz.vo.Definitions;
import uk.ac.starlink.table.ColumnInfo;

/** The name, unit, UCD and description of every result column, from vo/columns.tsv. */
public final class ColumnDictionary {
  private static final List<Entry> ENTRIES = load();

  /** A column. An X in a name stands for a band, a pair of bands or a property. */
  public record Entry(String name, String unit, String ucd, String description) {}

  private ColumnDictionary() {}

  public static List<Entry> entries() {
    return ENTRIES;
  }

  static ColumnInfo column(String name, Class<?> type) {
    Entry entry =
        ENTRIES.stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException(name));
    return column(name, type, entry.unit(), entry.ucd(), entry.description());
  }

  /** A column of text that is wide enough for any of some values. */
  static ColumnInfo textColumn(String name, Stream<String> values) {
    ColumnInfo column = column(name, String.class);
    column.setElementSize(values.mapToInt(String::length).max().orElseThrow());
    return column;
  }

  /** The column of a name with an X, for one band or property. */
  static ColumnInfo column(String pattern, String band, Class<?> type) {
    ColumnInfo column = column(pattern, type);
    column.setName(pattern.replace("X", band));
    column.setDescription(column.getDescription().replace(" X", " " + band));
    return column;
  }

  /** A column of a table that is not a fit's result. */
  static ColumnInfo column(
      String name, Class<?> type, String unit, String ucd, String description) {
    ColumnInfo column = new ColumnInfo(name, type, description);
    column.setUnitString(unit.isEmpty() ? null : unit);
    column.setUCD(ucd);
    column.setNullable(type != Integer.class && type != Short.class && type != Long.class);
    return column;
  }

  private static List<Entry> load() {
    return new String(Definitions.bytes("columns.tsv"), StandardCharsets.UTF_8)
        .lines()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .map(cells -> new Entry(cells[0], cells[1], cells[2], cells[3]))
        .toList();
  }
}
