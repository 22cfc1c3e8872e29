package org.zebraphotoz.io.model;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import nom.tam.fits.BinaryTable;
import nom.tam.fits.BinaryTableHDU;
import nom.tam.fits.FitsException;
import org.zebraphotoz.support.Text;

/**
 * A named FITS binary table of scalar columns. Text is percent-encoded, since FITS holds only
 * printable ASCII.
 */
final class FitsColumns {
  private final BinaryTableHDU hdu;

  /** Kept, since a column is asked for once for each of its rows. */
  private final Map<String, List<String>> decoded = new HashMap<>();

  /** Collects the columns of a table that has a row per item. */
  static final class Builder<T> {
    private final String name;
    private final List<T> items;
    private final Map<String, Object> columns = new LinkedHashMap<>();

    Builder(String name, List<T> items) {
      this.name = name;
      this.items = items;
    }

    Builder<T> number(String column, ToDoubleFunction<T> value) {
      columns.put(column, items.stream().mapToDouble(value).toArray());
      return this;
    }

    Builder<T> integer(String column, ToIntFunction<T> value) {
      columns.put(column, items.stream().mapToInt(value).toArray());
      return this;
    }

    Builder<T> text(String column, Function<T, String> value) {
      // A column of empty strings would have no width, which some readers refuse.
      columns.put(
          column,
          items.stream()
              .map(value)
              .map(text -> text.isEmpty() ? " " : encode(text))
              .toArray(String[]::new));
      return this;
    }

    /** The table; none if it has no rows. */
    Optional<BinaryTableHDU> build(String prefix) throws FitsException {
      if (items.isEmpty()) {
        return Optional.empty();
      }
      BinaryTableHDU table = BinaryTable.fromColumnMajor(columns.values().toArray()).toHDU();
      table.addValue("EXTNAME", prefix + name, null);
      int index = 0;
      for (String column : columns.keySet()) {
        table.setColumnName(index, column, null);
        if (column.equals("wavelength")) {
          table.addValue("TUNIT" + (index + 1), "Angstrom", null);
        }
        index++;
      }
      return Optional.of(table);
    }
  }

  FitsColumns(BinaryTableHDU hdu) {
    this.hdu = hdu;
  }

  int size() {
    return hdu.getNRows();
  }

  boolean has(String column) {
    return hdu.findColumn(column) >= 0;
  }

  double[] numbers(String column) {
    return (double[]) hdu.getColumn(column);
  }

  int[] integers(String column) {
    return (int[]) hdu.getColumn(column);
  }

  List<String> texts(String column) {
    return decoded.computeIfAbsent(
        column,
        key ->
            Arrays.stream((String[]) hdu.getColumn(key))
                .map(
                    text ->
                        URLDecoder.decode(text.strip().replace("+", "%2B"), StandardCharsets.UTF_8))
                .toList());
  }

  private static String encode(String text) {
    StringBuilder encoded = new StringBuilder();
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    for (int i = 0; i < bytes.length; i++) {
      boolean outerSpace = bytes[i] == ' ' && (i == 0 || i == bytes.length - 1);
      boolean plain = bytes[i] >= ' ' && bytes[i] <= '~' && bytes[i] != '%' && !outerSpace;
      encoded.append(plain ? Character.toString(bytes[i]) : Text.format("%%%02X", bytes[i]));
    }
    return encoded.toString();
  }
}
