package org.zebraphotoz.io.table;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.CellSequence;
import org.zebraphotoz.io.text.TextTable;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.RowSequence;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.Tables;
import uk.ac.starlink.table.WrapperStarTable;

/** Applies astropy's masks: where the column NAME.mask is true, the cell of NAME is blank. */
final class MaskedTable extends WrapperStarTable {
  private static final String SUFFIX = ".mask";

  private final int[] shown;

  /** For each column of the base table, its mask or -1. */
  private final int[] masks;

  private MaskedTable(StarTable table, int[] shown, int[] masks) {
    super(table);
    this.shown = shown;
    this.masks = masks;
  }

  /** The table itself if it has no mask. Plain text keeps its masks, as it is read by position. */
  static StarTable of(StarTable table) {
    boolean isText = table instanceof TextTable;
    List<String> names = Stream.of(Tables.getColumnInfos(table)).map(ColumnInfo::getName).toList();
    int[] masks = new int[names.size()];
    Arrays.fill(masks, -1);
    Set<Integer> used = new HashSet<>();
    for (int mask = 0; mask < masks.length; mask++) {
      String name = String.valueOf(names.get(mask));
      Class<?> type = table.getColumnInfo(mask).getContentClass();
      int column =
          name.endsWith(SUFFIX)
              ? names.indexOf(name.substring(0, name.length() - SUFFIX.length()))
              : -1;
      if (column >= 0
          && (type == Boolean.class || type == boolean[].class || type == String.class)) {
        masks[column] = mask;
        table.getColumnInfo(column).setNullable(true);
        used.add(mask);
      }
    }
    return used.isEmpty()
        ? table
        : new MaskedTable(
            table,
            IntStream.range(0, masks.length).filter(i -> isText || !used.contains(i)).toArray(),
            masks);
  }

  @Override
  public int getColumnCount() {
    return shown.length;
  }

  @Override
  public ColumnInfo getColumnInfo(int column) {
    return baseTable.getColumnInfo(shown[column]);
  }

  @Override
  public boolean isRandom() {
    return false;
  }

  @Override
  public RowSequence getRowSequence() throws IOException {
    RowSequence rows = baseTable.getRowSequence();
    return new CellSequence(shown.length) {
      @Override
      public boolean next() throws IOException {
        return rows.next();
      }

      @Override
      public @Nullable Object getCell(int column) throws IOException {
        int mask = masks[shown[column]];
        Object cell = rows.getCell(shown[column]);
        return mask < 0 || cell == null ? cell : masked(cell, rows.getCell(mask));
      }

      @Override
      public void close() throws IOException {
        rows.close();
      }
    };
  }

  /** An array of a type that has no blank is blank as a whole if any element is masked. */
  private static @Nullable Object masked(Object cell, @Nullable Object mask) {
    if (!(mask instanceof boolean[] elements)) {
      return String.valueOf(mask).equalsIgnoreCase("true") ? null : cell;
    }
    Object copy =
        cell instanceof float[] floats
            ? floats.clone()
            : cell instanceof double[] doubles ? doubles.clone() : null;
    for (int i = 0; i < elements.length; i++) {
      if (elements[i] && copy == null) {
        return null;
      } else if (elements[i] && i < Array.getLength(copy)) {
        Array.setFloat(copy, i, Float.NaN);
      }
    }
    return copy == null ? cell : copy;
  }
}
