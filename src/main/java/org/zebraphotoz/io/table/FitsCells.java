package org.zebraphotoz.io.table;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.TableCells;
import org.zebraphotoz.io.text.Numbers;
import uk.ac.starlink.fits.FitsHeader;

/** Reads the plain columns of a FITS binary table straight from blocks of rows. */
final class FitsCells implements TableCells {
  private static final int BLOCK_BYTES = 1 << 18;
  private static final Pattern TFORM = Pattern.compile("\\s*(\\d{0,9})([LXBIJKAEDCMPQ]).*");

  /** Where a column lies in a row. A plain one is unscaled numbers or one string. */
  record Field(char type, int count, int offset, @Nullable Long blank, boolean plain) {}

  private final InputStream in;
  private final Field[] fields;
  private final int rowBytes;
  private final ByteBuffer block;
  private long rowsUnread;
  private int rowStart;
  private int blockEnd;

  /** The stream must be at the first row. */
  FitsCells(InputStream in, List<Field> fields, int rowBytes, long rowCount) {
    this.in = in;
    this.fields = fields.toArray(Field[]::new);
    this.rowBytes = rowBytes;
    this.rowsUnread = rowCount;
    this.block = ByteBuffer.allocate(Math.max(BLOCK_BYTES, rowBytes));
  }

  /** The fields of a table that STIL has accepted. */
  static List<Field> fields(FitsHeader header) throws IOException {
    List<Field> fields = new ArrayList<>();
    int offset = 0;
    for (int n = 1; n <= header.getRequiredIntValue("TFIELDS"); n++) {
      Matcher form = TFORM.matcher(header.getRequiredStringValue("TFORM" + n));
      if (!form.matches()) {
        return List.of();
      }
      int count = form.group(1).isEmpty() ? 1 : Integer.parseInt(form.group(1));
      char type = form.group(2).charAt(0);
      boolean plain =
          header.getValue("TSCAL" + n) == null
              && header.getValue("TZERO" + n) == null
              && (type == 'A'
                  ? count > 1 && header.getValue("TDIM" + n) == null && form.end(2) == form.end()
                  : count > 0 && "IJKED".indexOf(type) >= 0);
      fields.add(new Field(type, count, offset, header.getLongValue("TNULL" + n), plain));
      offset += type == 'X' ? (count + 7) / 8 : count * size(type);
    }
    return fields;
  }

  @Override
  public boolean next() throws IOException {
    rowStart += rowBytes;
    if (rowStart < blockEnd) {
      return true;
    }
    if (rowsUnread == 0) {
      return false;
    }
    int rows = (int) Math.min(rowsUnread, block.capacity() / rowBytes);
    rowsUnread -= rows;
    rowStart = 0;
    blockEnd = rows * rowBytes;
    if (in.readNBytes(block.array(), 0, blockEnd) < blockEnd) {
      throw new EOFException();
    }
    return true;
  }

  @Override
  public double number(int column, int element) {
    Field field = fields[column];
    int at = rowStart + field.offset();
    return switch (field.type()) {
      case 'E' -> block.getFloat(at + Float.BYTES * element);
      case 'D' -> block.getDouble(at + Double.BYTES * element);
      case 'A' -> Numbers.parse(Objects.requireNonNullElse(text(at, field.count()), ""));
      default -> {
        long value = integer(field.type(), at + size(field.type()) * element);
        yield isBlank(field, value) ? Double.NaN : (double) value;
      }
    };
  }

  /** Only for scalar columns. */
  @Override
  public @Nullable Object value(int column) {
    Field field = fields[column];
    int at = rowStart + field.offset();
    if ("IJK".indexOf(field.type()) >= 0 && isBlank(field, integer(field.type(), at))) {
      return null;
    }
    return switch (field.type()) {
      case 'E' -> Float.valueOf(block.getFloat(at));
      case 'D' -> Double.valueOf(block.getDouble(at));
      case 'I' -> Short.valueOf(block.getShort(at));
      case 'J' -> Integer.valueOf(block.getInt(at));
      case 'K' -> Long.valueOf(block.getLong(at));
      default -> text(at, field.count());
    };
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private static boolean isBlank(Field field, long value) {
    Long blank = field.blank();
    return blank != null && blank == value;
  }

  private long integer(char type, int at) {
    return switch (type) {
      case 'I' -> block.getShort(at);
      case 'J' -> block.getInt(at);
      default -> block.getLong(at);
    };
  }

  private @Nullable String text(int at, int maxLength) {
    byte[] bytes = block.array();
    int length = 0;
    while (length < maxLength && bytes[at + length] != 0) {
      length++;
    }
    while (length > 0 && bytes[at + length - 1] == ' ') {
      length--;
    }
    return length == 0 ? null : new String(bytes, at, length, StandardCharsets.ISO_8859_1);
  }

  private static int size(char type) {
    return switch (type) {
      case 'I' -> 2;
      case 'J', 'E' -> 4;
      case 'K', 'D', 'C', 'P' -> 8;
      case 'M', 'Q' -> 16;
      default -> 1;
    };
  }
}
