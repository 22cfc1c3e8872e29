package org.zebraphotoz.io.output.format;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import uk.ac.starlink.table.ColumnInfo;

/**
 * Text in columns, as a plain ASCII table or ruled for reading on a screen. The first rows set the
 * widths; a later cell that is wider pushes its neighbours along and is never cut.
 *
 * <p>STIL's writer reads the rows twice, cuts a cell at 160 characters, and turns all but ASCII
 * into "?".
 */
public final class AlignedEncoder implements RowEncoder {
  private static final int SAMPLE_ROWS = 1000;
  private static final int SAMPLE_CHARS = 1 << 22;

  private final Writer out;
  private final boolean ruled;
  private final List<CellType> types;
  private final int[] widths;
  private final List<String[]> sample = new ArrayList<>();
  private final StringBuilder line = new StringBuilder();
  private long sampledChars;
  private boolean started;

  private AlignedEncoder(ByteTarget target, TableHeader table, boolean ruled) {
    this.out = target.text();
    this.ruled = ruled;
    List<ColumnInfo> columns = table.columns();
    types = columns.stream().map(CellType::of).toList();
    widths = new int[columns.size()];
    addToSample(columns.stream().map(column -> word(column.getName())).toArray(String[]::new));
  }

  public static RowEncoder plain(ByteTarget target, TableHeader table) {
    return new AlignedEncoder(target, table, false);
  }

  public static RowEncoder ruled(ByteTarget target, TableHeader table) {
    return new AlignedEncoder(target, table, true);
  }

  @Override
  public void write(@Nullable Object[] row) throws IOException {
    String[] cells = new String[row.length];
    for (int column = 0; column < row.length; column++) {
      String text = CellText.of(row[column]);
      if (text.isEmpty()) {
        cells[column] = ruled ? "" : types.get(column).isFloating() ? "NaN" : "\"\"";
      } else {
        cells[column] = row[column] instanceof Number ? text : word(text);
      }
    }
    if (started) {
      writeLine(cells, ' ');
      return;
    }
    addToSample(cells);
    if (sample.size() > SAMPLE_ROWS || sampledChars > SAMPLE_CHARS) {
      start();
    }
  }

  @Override
  public void finish() throws IOException {
    if (!started) {
      start();
    }
    writeRule();
  }

  /** In a plain table, quoted as STIL reads it. */
  private String word(String text) {
    String printable = CellText.printable(text);
    if (ruled
        || printable
            .chars()
            .noneMatch(letter -> "\"'#\\".indexOf(letter) >= 0 || Character.isSpaceChar(letter))) {
      return printable;
    }
    return '"' + printable.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  private void addToSample(String[] cells) {
    sample.add(cells);
    for (int column = 0; column < cells.length; column++) {
      widths[column] = Math.max(widths[column], cells[column].length());
      sampledChars += cells[column].length();
    }
  }

  private void start() throws IOException {
    started = true;
    writeRule();
    writeLine(sample.get(0), '#');
    writeRule();
    for (String[] cells : sample.subList(1, sample.size())) {
      writeLine(cells, ' ');
    }
    sample.clear();
  }

  private void writeLine(String[] cells, char plainMargin) throws IOException {
    line.setLength(0);
    line.append(ruled ? '|' : plainMargin);
    for (int column = 0; column < cells.length; column++) {
      line.append(' ').append(cells[column]);
      if (ruled || column + 1 < cells.length) {
        line.append(" ".repeat(Math.max(0, widths[column] - cells[column].length())))
            .append(ruled ? " |" : "");
      }
    }
    out.append(line.append('\n'));
  }

  private void writeRule() throws IOException {
    if (ruled) {
      out.write(
          Arrays.stream(widths)
              .mapToObj(width -> "-".repeat(width + 2))
              .collect(Collectors.joining("+", "+", "+\n")));
    }
  }
}
