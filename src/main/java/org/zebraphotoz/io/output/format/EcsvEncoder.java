package org.zebraphotoz.io.output.format;

import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.Array;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.support.Text;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;

/**
 * ECSV 1.0 in UTF-8.
 *
 * <p>STIL's writer turns all but ASCII into "?".
 */
public final class EcsvEncoder implements RowEncoder {
  private final Writer out;
  private final List<ColumnInfo> columns;
  private final StringBuilder line = new StringBuilder();

  public EcsvEncoder(ByteTarget target, TableHeader table) throws IOException {
    out = target.text();
    columns = table.columns();
    out.write("# %ECSV 1.0\n# ---\n# datatype:\n");
    for (ColumnInfo column : columns) {
      out.write("# - " + describe(column) + "\n");
    }
    Map<String, String> meta = new LinkedHashMap<>();
    meta.put("name", CellText.jsonString(table.name()));
    for (DescribedValue parameter : table.parameters()) {
      meta.put(parameter.getInfo().getName(), yaml(parameter.getValue()));
    }
    out.write("# meta:\n");
    for (Map.Entry<String, String> entry : meta.entrySet()) {
      out.write("#   " + CellText.jsonString(entry.getKey()) + ": " + entry.getValue() + "\n");
    }
    out.write(
        columns.stream()
            .map(column -> quote(column.getName()))
            .collect(Collectors.joining(" ", "", "\n")));
  }

  @Override
  public void write(@Nullable Object[] row) throws IOException {
    line.setLength(0);
    for (int index = 0; index < row.length; index++) {
      line.append(index == 0 ? "" : " ").append(quote(text(columns.get(index), row[index])));
    }
    out.append(line.append('\n'));
  }

  @Override
  public void finish() {}

  private static String text(ColumnInfo column, @Nullable Object cell) throws IOException {
    if (cell instanceof Boolean truth) {
      return truth ? "True" : "False";
    }
    if (cell instanceof Number number && Double.isInfinite(number.doubleValue())) {
      return number.doubleValue() > 0 ? "inf" : "-inf";
    }
    int length = column.isArray() ? PlainColumns.fixedLength(column) : -1;
    if (length < 0) {
      return CellText.of(cell);
    }
    if (cell != null && Array.getLength(cell) > length) {
      throw new UnwritableException(
          Text.format(
              "column %s has a cell of more than its %d elements. Write FITS or Parquet instead.",
              column.getName(), length));
    }
    return CellText.json(cell, column.getShape());
  }

  private static String quote(String text) {
    return text.isEmpty() ? "\"\"" : CellText.quoteIfAny(text, " ");
  }

  private static String describe(ColumnInfo column) {
    String type =
        switch (CellType.of(column)) {
          case BOOLEAN -> "bool";
          case SHORT -> "int16";
          case INT -> "int32";
          case LONG -> "int64";
          case FLOAT -> "float32";
          case DOUBLE -> "float64";
          case STRING -> "string";
        };
    StringJoiner entries = new StringJoiner(", ", "{", "}");
    add(entries, "name", column.getName());
    add(entries, "unit", column.getUnitString());
    add(entries, "datatype", column.isArray() ? "string" : type);
    if (column.isArray()) {
      add(entries, "subtype", arraySubtype(column, type));
    }
    add(entries, "description", column.getDescription());
    StringJoiner meta = new StringJoiner(", ", "meta: {", "}").setEmptyValue("");
    add(meta, "ucd", column.getUCD());
    add(meta, "utype", column.getUtype());
    add(meta, "xtype", column.getXtype());
    return (meta.length() == 0 ? entries : entries.add(meta.toString())).toString();
  }

  private static String arraySubtype(ColumnInfo column, String type) {
    if (PlainColumns.fixedLength(column) < 0) {
      return type + "[null]";
    }
    int[] shape = column.getShape();
    return IntStream.range(0, shape.length)
        .mapToObj(axis -> Integer.toString(shape[shape.length - 1 - axis]))
        .collect(Collectors.joining(",", type + "[", "]"));
  }

  private static void add(StringJoiner entries, String key, @Nullable String value) {
    if (value != null && !value.isBlank()) {
      entries.add(key + ": " + CellText.jsonString(value));
    }
  }

  private static String yaml(@Nullable Object value) {
    if (value == null || value instanceof Boolean) {
      return String.valueOf(value);
    }
    if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> yaml(Array.get(value, i)))
          .collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Number) {
      // YAML 1.1 takes an exponent without a sign for text.
      return value
          .toString()
          .replace("NaN", ".nan")
          .replace("Infinity", ".inf")
          .replaceFirst("E(?=\\d)", "E+");
    }
    return CellText.jsonString(value.toString());
  }
}
