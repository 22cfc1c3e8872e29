package org.zebraphotoz.io.output.format;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.Tables;

/**
 * Reduces whatever STIL can read to the types of {@link CellType}, so that no format drops a
 * column: bytes become shorts, and anything else text.
 */
public final class PlainColumns {
  /** The rest tells how another file stored the column, or refers to parts of that file. */
  private static final Pattern KEPT_AUX_DATA =
      Pattern.compile("(Coosys|Timesys).*|LONG_OFFSET|" + Tables.NULL_VALUE_INFO.getName());

  private final TableHeader table;
  private final int[] converted;

  public PlainColumns(TableHeader given) {
    List<ColumnInfo> columns = given.columns();
    table = given.withColumns(columns.stream().map(PlainColumns::plain).toList());
    converted =
        IntStream.range(0, columns.size())
            .filter(i -> CellType.find(columns.get(i).getContentClass()).isEmpty())
            .toArray();
  }

  public TableHeader table() {
    return table;
  }

  public @Nullable Object[] convert(@Nullable Object[] row) {
    if (row.length != table.columns().size()) {
      throw new IllegalArgumentException(
          row.length + " cells for " + table.columns().size() + " columns");
    }
    if (converted.length == 0) {
      return row;
    }
    @Nullable Object[] plain = Arrays.copyOf(row, row.length, Object[].class);
    for (int column : converted) {
      Object cell = row[column];
      plain[column] =
          cell == null ? null : convert(cell, table.columns().get(column).getContentClass());
    }
    return plain;
  }

  /** The number of elements in each cell of an array column; -1 if it varies. */
  static int fixedLength(ColumnInfo column) {
    int length = 1;
    for (int extent : column.getShape()) {
      if (extent <= 0) {
        return -1;
      }
      length *= extent;
    }
    return length;
  }

  /** The column's shape with its last axis set to give this length; one axis if that cannot be. */
  static int[] shapeFor(ColumnInfo column, int length) {
    int[] shape = column.getShape().clone();
    int slice = Arrays.stream(shape, 0, shape.length - 1).reduce(1, (a, b) -> a * b);
    if (slice <= 0 || length % slice != 0) {
      return new int[] {length};
    }
    shape[shape.length - 1] = length / slice;
    return shape;
  }

  private static Object convert(Object cell, Class<?> plainClass) {
    if (plainClass == Short.class) {
      return ((Number) cell).shortValue();
    }
    if (plainClass == String.class) {
      return cell instanceof char[] letters
          ? new String(letters)
          : cell.getClass().isArray() ? CellText.of(cell) : cell.toString();
    }
    Object array = Array.newInstance(plainClass.getComponentType(), Array.getLength(cell));
    for (int i = 0; i < Array.getLength(cell); i++) {
      Object element = Array.get(cell, i);
      Array.set(array, i, plainClass == String[].class ? Objects.toString(element, null) : element);
    }
    return array;
  }

  private static ColumnInfo plain(ColumnInfo given) {
    ColumnInfo column = new ColumnInfo(given);
    column.setAuxData(
        new ArrayList<>(
            given.getAuxData().stream()
                .filter(item -> KEPT_AUX_DATA.matcher(item.getInfo().getName()).matches())
                .toList()));
    Class<?> content = given.getContentClass();
    if (content == Byte.class) {
      column.setContentClass(Short.class);
    } else if (content == byte[].class) {
      column.setContentClass(short[].class);
    } else if (CellType.find(content).isEmpty()) {
      column.setContentClass(
          content.isArray() && content != char[].class ? String[].class : String.class);
      column.setElementSize(-1);
    }
    int[] shape = given.getShape();
    column.setShape(
        !column.isArray()
            ? null
            : shape == null || shape.length == 0 ? new int[] {-1} : shape.clone());
    return column;
  }
}
