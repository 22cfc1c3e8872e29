package org.zebraphotoz.io.output.format;

import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.hdf5.Hdf5Type;
import org.zebraphotoz.io.hdf5.Hdf5Writer;
import org.zebraphotoz.io.parquet.UnsignedLongs;
import uk.ac.starlink.table.ColumnInfo;
import uk.ac.starlink.table.Tables;

/** One column on its way to HDF5: its cells' bytes, and the room that the largest has needed. */
final class Hdf5Field {
  private final ColumnInfo column;
  private final CellType type;
  private final boolean isUnsigned;
  private final boolean isText;
  private final int elementBytes;
  private int cellBytes;
  private boolean needsMask;

  Hdf5Field(ColumnInfo column) {
    this.column = column;
    type = CellType.of(column);
    isUnsigned = UnsignedLongs.isMarked(column);
    isText = type == CellType.STRING && !isUnsigned;
    elementBytes = isText ? 1 : elementType().bytes();
    cellBytes =
        isText
            ? 1
            : elementBytes * (column.isArray() ? Math.max(0, PlainColumns.fixedLength(column)) : 1);
  }

  /** A value as an attribute; empty if it is blank or of a type that no column has. */
  static Optional<Hdf5Writer.Attribute> attribute(String name, @Nullable Object value)
      throws IOException {
    if (value == null || Tables.isBlank(value) || CellType.find(value.getClass()).isEmpty()) {
      return Optional.empty();
    }
    ColumnInfo info = new ColumnInfo(name, value.getClass(), null);
    info.setShape(info.isArray() ? new int[] {-1} : null);
    Hdf5Field field = new Hdf5Field(info);
    byte[] bytes = field.encode(value);
    if (bytes.length > Hdf5Writer.MAX_ATTRIBUTE_BYTES) {
      throw new UnwritableException(
          "an attribute of HDF5 holds 64 kB, and " + name + " is larger. Write FITS or Parquet.");
    }
    return Optional.of(
        new Hdf5Writer.Attribute(name, field.elementType(), field.cellShape().toArray(), bytes));
  }

  /** Whether every cell is an array of floats of one size, known beforehand. */
  boolean isFixedArray() {
    return type.isFloating() && column.isArray() && PlainColumns.fixedLength(column) > 0;
  }

  /** A cell's bytes, without padding; none for a blank. An array of strings becomes JSON. */
  byte[] encode(@Nullable Object cell) {
    byte[] bytes =
        cell == null
            ? new byte[0]
            : isText ? CellText.of(cell).getBytes(StandardCharsets.UTF_8) : numbers(cell);
    cellBytes = Math.max(cellBytes, bytes.length);
    needsMask |= cell == null && !isText && !type.isFloating();
    return bytes;
  }

  /** A cell's bytes with NaN or zeros after them, to the size of the largest. */
  byte[] padded(byte[] cell) {
    if (cell.length == cellBytes) {
      return cell;
    }
    ByteBuffer padded = ByteBuffer.allocate(cellBytes).order(ByteOrder.LITTLE_ENDIAN).put(cell);
    while (type.isFloating() && padded.hasRemaining()) {
      put(padded, Double.NaN);
    }
    return padded.array();
  }

  /** Whether there were blanks, and the type has no value for them. */
  boolean needsMask() {
    return needsMask;
  }

  /** Makes the dataset of the cells that were appended from a position on. */
  long dataset(Hdf5Writer file, long start, long rows) throws IOException {
    List<Hdf5Writer.Attribute> attributes = new ArrayList<>();
    attribute("unit", column.getUnitString()).ifPresent(attributes::add);
    attribute("ucd", column.getUCD()).ifPresent(attributes::add);
    attribute("description", column.getDescription()).ifPresent(attributes::add);
    return file.dataset(
        start,
        elementType(),
        LongStream.concat(LongStream.of(rows), cellShape()).toArray(),
        attributes);
  }

  private LongStream cellShape() {
    if (isText || !column.isArray()) {
      return LongStream.empty();
    }
    int[] shape = PlainColumns.shapeFor(column, cellBytes / elementBytes);
    return IntStream.range(0, shape.length).mapToLong(i -> shape[shape.length - 1 - i]);
  }

  private Hdf5Type elementType() {
    return switch (type) {
      case BOOLEAN -> Hdf5Type.BOOLEAN;
      case SHORT -> Hdf5Type.integer(Short.BYTES, true);
      case INT -> Hdf5Type.integer(Integer.BYTES, true);
      case LONG -> Hdf5Type.integer(Long.BYTES, true);
      case FLOAT -> Hdf5Type.FLOAT;
      case DOUBLE -> Hdf5Type.DOUBLE;
      case STRING -> isUnsigned ? Hdf5Type.integer(Long.BYTES, false) : Hdf5Type.text(cellBytes);
    };
  }

  private byte[] numbers(Object cell) {
    int count = column.isArray() ? Array.getLength(cell) : 1;
    ByteBuffer bytes = ByteBuffer.allocate(count * elementBytes).order(ByteOrder.LITTLE_ENDIAN);
    if (cell instanceof float[] floats) {
      bytes.asFloatBuffer().put(floats);
    } else {
      for (int i = 0; i < count; i++) {
        put(bytes, column.isArray() ? Array.get(cell, i) : cell);
      }
    }
    return bytes.array();
  }

  private void put(ByteBuffer bytes, Object element) {
    switch (type) {
      case BOOLEAN -> bytes.put((byte) (element.equals(true) ? 1 : 0));
      case SHORT -> bytes.putShort(((Number) element).shortValue());
      case INT -> bytes.putInt(((Number) element).intValue());
      case LONG -> bytes.putLong(((Number) element).longValue());
      case FLOAT -> bytes.putFloat(((Number) element).floatValue());
      case DOUBLE -> bytes.putDouble(((Number) element).doubleValue());
      case STRING -> bytes.putLong(Long.parseUnsignedLong(element.toString()));
    }
  }
}
