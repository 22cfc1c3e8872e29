package org.zebraphotoz.io.output.format;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.lang.reflect.Array;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;
import uk.ac.starlink.votable.VOSerializer;
import uk.ac.starlink.votable.VOStarTable;

/**
 * A VOTable with TABLEDATA. The rows wait on disk, because only they tell whether a column needs
 * Unicode and whether its arrays have one length.
 *
 * <p>STIL writes the header. Its whole writer is no faster, and declares text outside ASCII as
 * char, which VOTable 1.4 forbids.
 */
public final class VoTableEncoder implements RowEncoder {
  private final ByteTarget target;
  private final TableHeader table;
  private final List<Field> fields;
  private final FileChannel scratch;
  private final Writer waiting;
  private final StringBuilder line = new StringBuilder();

  public VoTableEncoder(ByteTarget target, TableHeader table) throws IOException {
    this.target = target;
    this.table = table;
    fields = table.columns().stream().map(Field::new).toList();
    scratch = target.scratch();
    waiting = new OutputStreamWriter(Channels.newOutputStream(scratch), StandardCharsets.UTF_8);
  }

  @Override
  public void write(@Nullable Object[] row) throws IOException {
    line.setLength(0);
    line.append("<TR>");
    for (int column = 0; column < row.length; column++) {
      line.append("<TD>");
      fields.get(column).append(line, row[column]);
      line.append("</TD>");
    }
    waiting.append(line.append("</TR>\n"));
  }

  @Override
  public void finish() throws IOException {
    waiting.flush();
    String head = VoTableXml.head(table.withColumns(fields.stream().map(Field::describe).toList()));
    OutputStream out = target.stream();
    out.write((head + "<DATA><TABLEDATA>\n").getBytes(StandardCharsets.UTF_8));
    ByteTarget.copy(scratch, out);
    out.write(("</TABLEDATA></DATA>\n" + VoTableXml.TAIL).getBytes(StandardCharsets.UTF_8));
  }

  /** One column, and what its cells have shown so far. */
  private static final class Field {
    private final ColumnInfo column;
    private boolean needsUnicode;
    private boolean isRagged;

    Field(ColumnInfo column) {
      this.column = column;
    }

    void append(StringBuilder line, @Nullable Object cell) {
      if (cell == null) {
        appendNull(line);
      } else if (cell instanceof String || cell instanceof String[]) {
        appendText(line, CellText.of(cell));
      } else if (column.isArray()) {
        int length = Array.getLength(cell);
        isRagged |= length != PlainColumns.fixedLength(column);
        for (int i = 0; i < length; i++) {
          line.append(i == 0 ? "" : " ").append(scalar(CellText.element(cell, i)));
        }
      } else if (!CellText.isNaN(cell)) {
        line.append(scalar(cell));
      }
    }

    /** An array of strings is one JSON text, since the format would need their width in advance. */
    ColumnInfo describe() {
      ColumnInfo info = new ColumnInfo(column);
      if (CellType.of(column) == CellType.STRING) {
        info.setContentClass(String.class);
        info.setShape(null);
        info.setElementSize(-1);
        if (needsUnicode) {
          info.setAuxDatum(new DescribedValue(VOStarTable.DATATYPE_INFO, "unicodeChar"));
        }
      } else if (isRagged && PlainColumns.fixedLength(column) >= 0) {
        info.setShape(new int[] {-1});
      }
      return info;
    }

    /** An array of fixed length may not be left empty. */
    private void appendNull(StringBuilder line) {
      int length = column.isArray() ? PlainColumns.fixedLength(column) : -1;
      if (length > 0 && CellType.of(column).isFloating()) {
        line.append("NaN").append(" NaN".repeat(length - 1));
      } else {
        isRagged |= length > 0;
      }
    }

    private void appendText(StringBuilder line, String text) {
      String legal =
          CellText.escape(
              text, letter -> (letter < ' ' && "\t\n\r".indexOf(letter) < 0) || letter >= 0xFFFE);
      for (int i = 0; !needsUnicode && i < legal.length(); i++) {
        needsUnicode = legal.charAt(i) > '~';
      }
      line.append(VOSerializer.formatText(legal).replace("\r", "&#13;"));
    }

    private static String scalar(@Nullable Object value) {
      if (value instanceof Boolean truth) {
        return truth ? "T" : "F";
      }
      if (value instanceof Number number && Double.isInfinite(number.doubleValue())) {
        return number.doubleValue() > 0 ? "+Inf" : "-Inf";
      }
      return String.valueOf(value);
    }
  }
}
