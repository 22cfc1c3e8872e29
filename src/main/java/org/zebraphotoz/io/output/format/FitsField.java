package org.zebraphotoz.io.output.format;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.parquet.UnsignedLongs;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.DescribedValue;
import uk.ac.starlink.table.Tables;

/** One column of a FITS binary table. It grows to hold its longest string and its longest array. */
final class FitsField {
  /** A cell's room: so many elements of so many bytes. */
  record Room(int elements, int elementBytes) {
    int bytes() {
      return Math.multiplyExact(elements, elementBytes);
    }
  }

  private final ColumnInfo column;
  private final CellType type;
  private final boolean isArray;
  private final boolean isUnsigned;
  private final long nullMarker;
  private final boolean isMarkerDeclared;
  private int elements;
  private int elementBytes;
  private boolean hasNulls;
  private boolean hasMarkerAsValue;

  FitsField(ColumnInfo column) {
    this.column = column;
    isArray = column.isArray();
    isUnsigned = UnsignedLongs.isMarked(column);
    type = isUnsigned ? CellType.LONG : CellType.of(column);
    elements = isArray ? Math.max(1, PlainColumns.fixedLength(column)) : 1;
    elementBytes =
        switch (type) {
          case BOOLEAN -> 1;
          case SHORT -> 2;
          case INT, FLOAT -> 4;
          case LONG, DOUBLE -> 8;
          case STRING -> Math.max(1, column.getElementSize());
        };
    // STIL leaves the null marker in the cells of an integer array, and names it here.
    Number declared =
        isArray && type.isInteger()
            ? column.getAuxDatumValue(Tables.NULL_VALUE_INFO, Number.class)
            : null;
    isMarkerDeclared = declared != null;
    hasNulls = isMarkerDeclared;
    nullMarker =
        declared != null
            ? declared.longValue()
            : isUnsigned
                ? Long.MAX_VALUE
                : type == CellType.SHORT
                    ? Short.MIN_VALUE
                    : type == CellType.INT ? Integer.MIN_VALUE : Long.MIN_VALUE;
  }

  Room room() {
    return new Room(elements, elementBytes);
  }

  /** Writes a cell; or, if it needs more room, grows and returns false, leaving it half written. */
  boolean put(ByteBuffer out, @Nullable Object cell) throws UnwritableException {
    // Nearly every cell of a result is a float.
    if (cell instanceof Float number && type == CellType.FLOAT && !isArray) {
      out.putFloat(number);
      return true;
    }
    return isArray ? putArray(out, cell) : putElement(out, cell);
  }

  /** Copies a cell that was written when the field had less room. */
  void widen(ByteBuffer in, Room older, ByteBuffer out) throws UnwritableException {
    for (int i = 0; i < older.elements; i++) {
      copy(in, older.elementBytes, out);
      putZeros(out, elementBytes - older.elementBytes);
    }
    for (int i = older.elements; i < elements; i++) {
      putElement(out, null);
    }
  }

  static void copy(ByteBuffer in, int bytes, ByteBuffer out) {
    out.put(out.position(), in, in.position(), bytes).position(out.position() + bytes);
    in.position(in.position() + bytes);
  }

  /** The column as a reader of the FITS table will find it. */
  ColumnInfo describe() {
    ColumnInfo info = new ColumnInfo(column);
    info.setElementSize(type == CellType.STRING ? elementBytes : -1);
    if (elements == 1) {
      info.setContentClass(CellType.of(column).scalarClass());
      info.setShape(null);
    } else if (elements != PlainColumns.fixedLength(column)) {
      info.setShape(PlainColumns.shapeFor(column, elements));
    }
    if (isArray && hasNulls) {
      info.setAuxDatum(new DescribedValue(Tables.NULL_VALUE_INFO, nullMarker));
    }
    return info;
  }

  void addCards(FitsHeader header, int number) {
    char code =
        switch (type) {
          case BOOLEAN -> 'L';
          case SHORT -> 'I';
          case INT -> 'J';
          case LONG -> 'K';
          case FLOAT -> 'E';
          case DOUBLE -> 'D';
          case STRING -> 'A';
        };
    int repeat = type == CellType.STRING ? room().bytes() : elements;
    header
        .add("TTYPE" + number, column.getName())
        .add("TFORM" + number, (repeat == 1 ? "" : Integer.toString(repeat)) + code)
        .add("TUNIT" + number, column.getUnitString())
        .add("TDIM" + number, dimensions())
        .add("TNULL" + number, hasNulls ? (Object) nullMarker : null)
        .add("TZERO" + number, isUnsigned ? UnsignedLongs.OFFSET : null)
        .add("TCOMM" + number, column.getDescription())
        .add("TUCD" + number, column.getUCD());
  }

  private @Nullable String dimensions() {
    if (elements == 1) {
      return null;
    }
    int[] axes =
        IntStream.concat(
                type == CellType.STRING ? IntStream.of(elementBytes) : IntStream.empty(),
                Arrays.stream(describe().getShape()))
            .toArray();
    return axes.length == 1
        ? null
        : Arrays.stream(axes)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(",", "(", ")"));
  }

  private boolean putArray(ByteBuffer out, @Nullable Object array) throws UnwritableException {
    int length = array == null ? 0 : Array.getLength(array);
    if (length > elements) {
      elements = length;
      // The earlier rows will be padded with nulls, which the header must announce before then.
      putElement(out, null);
      return false;
    }
    if (array instanceof float[] floats && type == CellType.FLOAT) {
      out.asFloatBuffer().put(floats);
      out.position(out.position() + length * Float.BYTES);
    } else {
      for (int i = 0; i < length; i++) {
        if (!putElement(out, Array.get(array, i))) {
          return false;
        }
      }
    }
    for (int i = length; i < elements; i++) {
      putElement(out, null);
    }
    return true;
  }

  private boolean putElement(ByteBuffer out, @Nullable Object value) throws UnwritableException {
    switch (type) {
      case FLOAT -> out.putFloat(value == null ? Float.NaN : ((Number) value).floatValue());
      case DOUBLE -> out.putDouble(value == null ? Double.NaN : ((Number) value).doubleValue());
      case SHORT -> out.putShort((short) stored(value));
      case INT -> out.putInt((int) stored(value));
      case LONG -> out.putLong(stored(value));
      case BOOLEAN -> out.put((byte) (value == null ? 0 : (Boolean) value ? 'T' : 'F'));
      case STRING -> {
        return putText(out, value == null ? "" : CellText.ascii(value.toString()));
      }
    }
    return true;
  }

  private long stored(@Nullable Object value) throws UnwritableException {
    long number;
    if (value == null) {
      number = nullMarker;
      hasNulls = true;
    } else {
      number =
          isUnsigned
              ? Long.parseUnsignedLong((String) value) ^ Long.MIN_VALUE
              : ((Number) value).longValue();
      hasMarkerAsValue |= number == nullMarker && !isMarkerDeclared;
    }
    if (hasNulls && hasMarkerAsValue) {
      throw new UnwritableException(
          "column "
              + column.getName()
              + " has both missing values and the extreme whole number"
              + " that stands for them in FITS. Write VOTable or Parquet instead.");
    }
    return number;
  }

  private boolean putText(ByteBuffer out, String ascii) {
    if (ascii.length() > elementBytes) {
      elementBytes = ascii.length();
      return false;
    }
    for (int i = 0; i < ascii.length(); i++) {
      out.put((byte) ascii.charAt(i));
    }
    putZeros(out, elementBytes - ascii.length());
    return true;
  }

  private static void putZeros(ByteBuffer out, int count) {
    for (int i = 0; i < count; i++) {
      out.put((byte) 0);
    }
  }
}
