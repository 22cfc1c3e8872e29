package org.zebraphotoz.io.output.format;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;

/**
 * An IPAC table. Its columns have fixed widths, so the cells wait on disk until all are known.
 *
 * <p>STIL's writer turns all but ASCII into "?", writes the text "null" as a missing value, and
 * takes twice as long.
 */
public final class IpacEncoder implements RowEncoder {
  private static final String NULL = "null";
  private static final String SEPARATOR = "\t";

  private final Writer out;
  private final TableHeader table;
  private final FileChannel scratch;
  private final Writer waiting;
  private final int[] widths;

  public IpacEncoder(ByteTarget target, TableHeader table) throws IOException {
    this.table = table;
    out = target.text();
    scratch = target.scratch();
    waiting =
        new BufferedWriter(
            new OutputStreamWriter(Channels.newOutputStream(scratch), StandardCharsets.US_ASCII));
    widths = new int[table.columns().size()];
  }

  @Override
  public void write(@Nullable Object[] row) throws IOException {
    String[] cells = new String[row.length];
    for (int column = 0; column < row.length; column++) {
      String text = CellText.ascii(CellText.of(row[column]));
      // The word itself must not be read as a missing value.
      cells[column] =
          text.isBlank()
              ? NULL
              : text.equals(NULL) ? CellText.escape(text, letter -> letter == 'n') : text;
    }
    measure(cells);
    waiting.append(String.join(SEPARATOR, cells)).append('\n');
  }

  @Override
  public void finish() throws IOException {
    for (DescribedValue parameter : table.parameters()) {
      out.write(keyword(parameter));
    }
    List<String[]> headings =
        List.of(
            heading(ColumnInfo::getName),
            heading(IpacEncoder::type),
            heading(ColumnInfo::getUnitString),
            heading(column -> NULL));
    headings.forEach(this::measure);
    for (String[] heading : headings) {
      writeLine(heading, '|');
    }
    waiting.flush();
    BufferedReader rows =
        new BufferedReader(Channels.newReader(scratch.position(0), StandardCharsets.US_ASCII));
    for (String row = rows.readLine(); row != null; row = rows.readLine()) {
      writeLine(row.split(SEPARATOR, -1), ' ');
    }
  }

  private String[] heading(Function<ColumnInfo, @Nullable String> property) {
    return table.columns().stream()
        .map(
            column ->
                CellText.escape(
                    CellText.ascii(CellText.of(property.apply(column))), letter -> letter == '|'))
        .toArray(String[]::new);
  }

  private void measure(String[] cells) {
    for (int column = 0; column < cells.length; column++) {
      widths[column] = Math.max(widths[column], cells[column].length());
    }
  }

  private void writeLine(String[] cells, char separator) throws IOException {
    StringBuilder line = new StringBuilder().append(separator);
    for (int column = 0; column < cells.length; column++) {
      line.append(" ".repeat(widths[column] - cells[column].length()))
          .append(cells[column])
          .append(separator);
    }
    out.append(line.append('\n'));
  }

  private static String type(ColumnInfo column) {
    return switch (column.isArray() ? CellType.STRING : CellType.of(column)) {
      case SHORT, INT -> "int";
      case LONG -> "long";
      case FLOAT -> "float";
      case DOUBLE -> "double";
      case BOOLEAN, STRING -> "char";
    };
  }

  private static String keyword(DescribedValue parameter) {
    String text = CellText.ascii(CellText.of(parameter.getValue()));
    String value =
        parameter.getValue() instanceof Number && !text.isEmpty() ? text : '"' + text + '"';
    return "\\" + parameter.getInfo().getName().replaceAll("\\W", "_") + " = " + value + "\n";
  }
}
