package org.zebraphotoz.io.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.BitField;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.StringData;
import io.jhdf.object.datatype.VariableLength;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.parquet.UnsignedLongs;
import uk.ac.starlink.table.ColumnInfo;

/** One column of a table in an HDF5 file. */
sealed interface Hdf5Column {
  ColumnInfo info();

  /** Cells that are in memory. */
  record Listed(ColumnInfo info, List<@Nullable Object> cells) implements Hdf5Column {}

  /**
   * Part of each row of a dataset.
   *
   * @param offset where the cell starts in a row, in bytes
   * @param count how many elements it has
   * @param blank text that stands for a missing cell
   */
  record Stored(
      ColumnInfo info, Dataset dataset, int offset, DataType type, int count, String blank)
      implements Hdf5Column {
    /** The cells of some rows, from their bytes. */
    IntFunction<@Nullable Object> decode(ByteBuffer rows, int rowCount) {
      int cellBytes = count * type.getSize();
      int rowBytes = rowBytes(dataset);
      byte[] bytes = new byte[rowCount * cellBytes];
      for (int row = 0; row < rowCount; row++) {
        rows.get(row * rowBytes + offset, bytes, row * cellBytes, cellBytes);
      }
      Object elements = elements(bytes, rowCount * count);
      if (!info.isArray()
          || (type instanceof VariableLength list && !list.isVariableLengthString())) {
        return row -> {
          Object cell = Array.get(elements, row);
          return blank.equals(cell) ? null : cell;
        };
      }
      return row -> {
        Object cell = Array.newInstance(elements.getClass().getComponentType(), count);
        System.arraycopy(elements, row * count, cell, 0, count);
        return cell;
      };
    }

    private Object elements(byte[] bytes, int length) {
      if (type instanceof StringData) {
        // NumPy's bytes are marked as ASCII, and hold UTF-8.
        int size = type.getSize();
        return IntStream.range(0, length)
            .mapToObj(
                i -> {
                  int used = 0;
                  while (used < size && bytes[i * size + used] != 0) {
                    used++;
                  }
                  return new String(bytes, i * size, used, StandardCharsets.UTF_8).stripTrailing();
                })
            .toArray(String[]::new);
      }
      if (isBoolean(type)) {
        boolean[] flags = new boolean[length];
        IntStream.range(0, length).forEach(i -> flags[i] = bytes[i] != 0);
        return flags;
      }
      Object elements =
          DatasetReader.readDataset(
              type, ByteBuffer.wrap(bytes), length, dataset.getHdfFile().getHdfBackingStorage());
      return elements instanceof BigInteger[] large
          ? Stream.of(large).map(BigInteger::toString).toArray(String[]::new)
          : elements;
    }
  }

  /**
   * A column of a dataset; empty if its type is one that no table has.
   *
   * @param shape that of each cell, slowest axis first
   */
  static Optional<Stored> of(String name, Dataset dataset, int offset, DataType type, int[] shape) {
    if (type instanceof ArrayDataType array) {
      return of(
          name,
          dataset,
          offset,
          array.getBaseType(),
          IntStream.concat(IntStream.of(shape), IntStream.of(array.getArrayTypeDimensions()))
              .toArray());
    }
    boolean isList = type instanceof VariableLength list && !list.isVariableLengthString();
    DataType element = isList ? ((VariableLength) type).getParent() : type;
    Class<?> content = elementClass(element).orElse(null);
    if (content == null
        || (isList && (shape.length > 0 || content == String.class || content == boolean.class))) {
      return Optional.empty();
    }
    int count = IntStream.of(shape).reduce(1, Math::multiplyExact);
    boolean isArray = isList || count != 1;
    ColumnInfo info =
        new ColumnInfo(
            name,
            isArray ? content.arrayType() : MethodType.methodType(content).wrap().returnType(),
            null);
    if (isArray) {
      info.setShape(
          isList
              ? new int[] {-1}
              : IntStream.range(0, shape.length).map(i -> shape[shape.length - 1 - i]).toArray());
    } else if (element instanceof FixedPoint && content == String.class) {
      UnsignedLongs.mark(info);
    }
    info.setNullable(content == String.class);
    return Optional.of(new Stored(info, dataset, offset, type, count, ""));
  }

  /** The bytes of one step along a dataset's first axis. */
  static int rowBytes(Dataset dataset) {
    return Math.toIntExact(
        Arrays.stream(dataset.getDimensionsAsLong())
            .skip(1)
            .reduce(dataset.getDataType().getSize(), Math::multiplyExact));
  }

  private static Optional<Class<?>> elementClass(DataType type) {
    if (isBoolean(type)) {
      return Optional.of(boolean.class);
    } else if (type instanceof StringData
        || type instanceof EnumDataType
        || (type instanceof VariableLength text && text.isVariableLengthString())) {
      return Optional.of(String.class);
    } else if ((type instanceof FixedPoint || type instanceof FloatingPoint)
        && type.getSize() <= Long.BYTES) {
      return Optional.of(
          type.getJavaType() == BigInteger.class ? String.class : type.getJavaType());
    }
    return Optional.empty();
  }

  /** h5py stores a boolean as an enum, and PyTables as a bit field. */
  private static boolean isBoolean(DataType type) {
    return type.getSize() == 1
        && (type instanceof BitField
            || (type instanceof EnumDataType names
                && names.getEnumMapping().equals(Map.of(0, "FALSE", 1, "TRUE"))));
  }
}
