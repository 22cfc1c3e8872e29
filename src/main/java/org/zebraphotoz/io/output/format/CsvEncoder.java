package org.zebraphotoz.io.output.format;

import java.io.IOException;
import java.io.Writer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import uk.ac.starlink.table.ColumnInfo;

/**
 * CSV as in RFC 4180, in UTF-8, with no cell that a spreadsheet would run.
 *
 * <p>STIL's writer leaves a formula as it is, and writes an array in brackets that are not JSON.
 */
public final class CsvEncoder implements RowEncoder {
  private static final String FORMULA_STARTS = "=+-@";
  private static final Pattern SIGNED_NUMBER =
      Pattern.compile("[-+](\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");

  private final Writer out;
  private final StringBuilder line = new StringBuilder();

  public CsvEncoder(ByteTarget target, TableHeader table) throws IOException {
    out = target.text();
    write(table.columns().stream().map(ColumnInfo::getName).toArray());
  }

  @Override
  public void write(@Nullable Object[] row) throws IOException {
    line.setLength(0);
    for (int column = 0; column < row.length; column++) {
      String text = CellText.of(row[column]);
      line.append(column == 0 ? "" : ",");
      line.append(row[column] instanceof Number ? text : CellText.quoteIfAny(defuse(text), ",;"));
    }
    // Readers skip a blank line, and would lose the row.
    out.append(line.append(line.isEmpty() ? "\"\"\n" : "\n"));
  }

  @Override
  public void finish() {}

  private static String defuse(String text) {
    String visible = text.trim();
    boolean isFormula =
        !visible.isEmpty()
            && FORMULA_STARTS.indexOf(visible.charAt(0)) >= 0
            && !SIGNED_NUMBER.matcher(visible).matches();
    return isFormula ? "'" + text : text;
  }
}
