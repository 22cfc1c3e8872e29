package org.zebraphotoz.result;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.model.template.PropertyTable;
import org.zebraphotoz.support.InputException;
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

  public static ColumnInfo column(String name, Class<?> type) {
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
  public static ColumnInfo column(String pattern, String band, Class<?> type) {
    ColumnInfo column = column(pattern, type);
    column.setName(pattern.replace("X", band));
    column.setDescription(column.getDescription().replace(" X", " " + band));
    return column;
  }

  /** A column of a table that is not a fit's result. */
  public static ColumnInfo column(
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

  /** Refuses a property whose column, with a suffix, is named like another of a table. */
  public static void refusePropertyClashes(Model model, String suffix, List<ColumnInfo> all) {
    PropertyTable table = model.templates().properties();
    for (PropertyTable.Property property :
        table == null ? List.<PropertyTable.Property>of() : table.properties()) {
      String name = property.name() + suffix;
      if (name.matches("(?i)id|ra|dec|z_spec")
          || all.stream().filter(column -> column.getName().equalsIgnoreCase(name)).count() > 1) {
        throw new InputException(
            "The property "
                + property.name()
                + " would give a second column called "
                + name
                + ". Rename it in its table, or leave it out with propertycols=.");
      }
    }
  }
}
