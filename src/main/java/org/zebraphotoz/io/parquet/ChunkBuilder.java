package org.zebraphotoz.io.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.bytes.ByteBufferAllocator;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.plain.BooleanPlainValuesWriter;
import org.apache.parquet.column.values.plain.PlainValuesWriter;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridValuesWriter;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.Snappy;
import uk.ac.starlink.table.ColumnInfo;

/** Collects the compressed pages of one column until its row group ends. */
final class ChunkBuilder {
  private static final int PAGE_BYTES = 1 << 18;
  private static final int FIRST_BUFFER_BYTES = 1 << 10;
  private static final ByteBufferAllocator HEAP = HeapByteBufferAllocator.getInstance();
  private static final Map<Class<?>, Type> TYPES =
      Map.of(
          Boolean.class, Type.BOOLEAN,
          Short.class, Type.INT32,
          Integer.class, Type.INT32,
          Long.class, Type.INT64,
          Float.class, Type.FLOAT,
          Double.class, Type.DOUBLE,
          String.class, Type.BYTE_ARRAY);

  private final String name;
  private final boolean isList;
  private final boolean isUnsigned;
  private final Class<?> valueClass;
  private final Type type;

  /** The definition level of a value. Of an array's elements, only strings can be null. */
  private final int presentLevel;

  private final ValuesWriter repetitions = levelWriter(1);
  private final ValuesWriter definitions;
  private final ValuesWriter values;
  private final List<byte[]> pages = new ArrayList<>();
  private int valuesInPage;
  private long bytesInPage;
  private long valueCount;
  private long nullCount;
  private long plainBytes;

  ChunkBuilder(ColumnInfo column) {
    name = column.getName();
    isList = column.isArray();
    Class<?> element =
        isList ? column.getContentClass().getComponentType() : column.getContentClass();
    valueClass = MethodType.methodType(element).wrap().returnType();
    isUnsigned = UnsignedLongs.isMarked(column);
    type =
        isUnsigned
            ? Type.INT64
            : Objects.requireNonNull(TYPES.get(valueClass), valueClass.getName());
    presentLevel = !isList ? 1 : valueClass == String.class ? 3 : 2;
    definitions = levelWriter(isList ? 2 : 1);
    values =
        type == Type.BOOLEAN
            ? new BooleanPlainValuesWriter()
            : new PlainValuesWriter(FIRST_BUFFER_BYTES, PAGE_BYTES, HEAP);
  }

  /** This column's nodes of the schema, depth first. */
  List<SchemaElement> schema() {
    SchemaElement leaf =
        new SchemaElement(isList ? "element" : name)
            .setType(type)
            .setRepetition_type(
                presentLevel == 2 ? FieldRepetitionType.REQUIRED : FieldRepetitionType.OPTIONAL);
    if (isUnsigned) {
      leaf.setConverted_type(ConvertedType.UINT_64);
    } else if (valueClass == String.class) {
      leaf.setConverted_type(ConvertedType.UTF8);
    } else if (valueClass == Short.class) {
      leaf.setConverted_type(ConvertedType.INT_16);
    }
    if (!isList) {
      return List.of(leaf);
    }
    return List.of(
        group(name, FieldRepetitionType.OPTIONAL).setConverted_type(ConvertedType.LIST),
        group("list", FieldRepetitionType.REPEATED),
        leaf);
  }

  /** Adds a row's cell, and returns about how many bytes it takes before compression. */
  long add(@Nullable Object cell) throws IOException {
    long before = bytesInPage;
    if (cell == null
        || (cell instanceof Float single && single.isNaN())
        || (cell instanceof Double number && number.isNaN())) {
      addLevels(0, 0);
    } else if (!isList) {
      addLevels(0, presentLevel);
      addValue(cell);
    } else {
      addList(cell);
    }
    long added = bytesInPage - before;
    if (bytesInPage >= PAGE_BYTES) {
      endPage();
    }
    return added;
  }

  /** Writes the pages, which start at this position of the file, and starts afresh. */
  ColumnChunk writeTo(OutputStream out, long position) throws IOException {
    if (valuesInPage > 0) {
      endPage();
    }
    long storedBytes = 0;
    for (byte[] page : pages) {
      out.write(page);
      storedBytes += page.length;
    }
    ColumnMetaData chunk =
        new ColumnMetaData(
            type,
            List.of(Encoding.PLAIN, Encoding.RLE),
            isList ? List.of(name, "list", "element") : List.of(name),
            CompressionCodec.SNAPPY,
            valueCount,
            plainBytes,
            storedBytes,
            position);
    chunk.setStatistics(new Statistics().setNull_count(nullCount));
    pages.clear();
    valueCount = 0;
    nullCount = 0;
    plainBytes = 0;
    return new ColumnChunk(0).setMeta_data(chunk);
  }

  private void addList(Object array) {
    int length = Array.getLength(array);
    if (length == 0) {
      addLevels(0, 1);
    }
    for (int i = 0; i < length; i++) {
      Object element = array instanceof float[] floats ? (Object) floats[i] : Array.get(array, i);
      addLevels(i == 0 ? 0 : 1, element == null ? presentLevel - 1 : presentLevel);
      if (element != null) {
        addValue(element);
      }
    }
  }

  private void addLevels(int repetition, int definition) {
    if (isList) {
      repetitions.writeInteger(repetition);
    }
    definitions.writeInteger(definition);
    valuesInPage++;
    bytesInPage++;
    nullCount += definition < presentLevel ? 1 : 0;
  }

  private void addValue(Object value) {
    switch (type) {
      case BOOLEAN -> values.writeBoolean((Boolean) value);
      case INT32 -> values.writeInteger(((Number) value).intValue());
      case INT64 ->
          values.writeLong(
              isUnsigned ? Long.parseUnsignedLong((String) value) : ((Number) value).longValue());
      case FLOAT -> values.writeFloat(((Number) value).floatValue());
      case DOUBLE -> values.writeDouble(((Number) value).doubleValue());
      default -> {
        byte[] text = value.toString().getBytes(StandardCharsets.UTF_8);
        values.writeBytes(Binary.fromConstantByteArray(text));
        bytesInPage += text.length;
      }
    }
    bytesInPage += type == Type.INT64 || type == Type.DOUBLE ? 8 : 4;
  }

  private void endPage() throws IOException {
    ByteArrayOutputStream plain = new ByteArrayOutputStream((int) bytesInPage);
    BytesInput.concat(
            isList ? repetitions.getBytes() : BytesInput.empty(),
            definitions.getBytes(),
            values.getBytes())
        .writeAllTo(plain);
    byte[] body = NativeCodec.call(() -> Snappy.compress(plain.toByteArray()));
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    Util.writePageHeader(
        new PageHeader(PageType.DATA_PAGE, plain.size(), body.length)
            .setCrc(ChunkPages.checksum(body))
            .setData_page_header(
                new DataPageHeader(valuesInPage, Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
        header);
    pages.add(header.toByteArray());
    pages.add(body);
    plainBytes += header.size() + plain.size();
    valueCount += valuesInPage;
    valuesInPage = 0;
    bytesInPage = 0;
    repetitions.reset();
    definitions.reset();
    values.reset();
  }

  private static SchemaElement group(String name, FieldRepetitionType repetition) {
    return new SchemaElement(name).setRepetition_type(repetition).setNum_children(1);
  }

  private static ValuesWriter levelWriter(int bits) {
    return new RunLengthBitPackingHybridValuesWriter(bits, FIRST_BUFFER_BYTES, PAGE_BYTES, HEAP);
  }
}
