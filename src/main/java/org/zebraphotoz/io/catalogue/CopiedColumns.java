package org.zebraphotoz.io.catalogue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.zebraphotoz.support.Progress;
import uk.ac.starlink.table.ColumnInfo;

/** Names a catalogue's copied columns for a table that also holds results. */
public final class CopiedColumns {
  private CopiedColumns() {}

  /**
   * The copied columns, then the results. A copy with a result's name gives way, so that neither is
   * lost.
   */
  public static List<ColumnInfo> before(
      List<ColumnInfo> copied, List<ColumnInfo> results, Progress progress) {
    Set<String> resultNames = results.stream().map(CopiedColumns::key).collect(Collectors.toSet());
    Set<String> taken = new HashSet<>(resultNames);
    copied.forEach(column -> taken.add(key(column)));
    List<ColumnInfo> columns = new ArrayList<>();
    for (ColumnInfo original : copied) {
      ColumnInfo column = new ColumnInfo(original);
      if (resultNames.contains(key(column))) {
        while (!taken.add(key(column))) {
          column.setName(column.getName() + "_in");
        }
        progress.note(
            "The input's column " + original.getName() + " is kept as " + column.getName() + ".");
      }
      columns.add(column);
    }
    columns.addAll(results);
    return columns;
  }

  private static String key(ColumnInfo column) {
    return column.getName().toLowerCase(Locale.ROOT);
  }
}
