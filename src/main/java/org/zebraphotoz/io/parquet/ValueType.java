package org.zebraphotoz.io.parquet;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.time.temporal.JulianFields;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.UUID;
import java.util.function.Function;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.io.api.Binary;

/**
 * How the stored values of a column become cells. Whole numbers stay exact: those that a long
 * cannot hold become text, as they do from FITS.
 *
 * @param elementClass a primitive class or String
 */
record ValueType(Class<?> elementClass, Function<ColumnReader, Object> decoder) {
  static final ValueType UNSIGNED_LONG = text(reader -> Long.toUnsignedString(reader.getLong()));

  private static final int MAX_LONG_DIGITS = 18;
  private static final int MAX_SCALE = 1000;

  static ValueType of(SchemaElement leaf) {
    LogicalType logical = leaf.isSetLogicalType() ? leaf.getLogicalType() : new LogicalType();
    if (logical.isSetDECIMAL()) {
      return decimal(leaf, logical.getDECIMAL().getPrecision(), logical.getDECIMAL().getScale());
    }
    if (leaf.getConverted_type() == ConvertedType.DECIMAL) {
      return decimal(leaf, leaf.getPrecision(), leaf.getScale());
    }
    // Writers give the older annotation too, wherever one exists.
    String annotation = leaf.isSetConverted_type() ? leaf.getConverted_type().name() : "";
    if (logical.isSetINTEGER()) {
      annotation =
          (logical.getINTEGER().isIsSigned() ? "INT_" : "UINT_")
              + logical.getINTEGER().getBitWidth();
    } else if (logical.isSetTIMESTAMP()) {
      annotation = "TIMESTAMP_" + logical.getTIMESTAMP().getUnit().getSetField().name();
    }
    return switch (leaf.getType()) {
      case BOOLEAN -> new ValueType(boolean.class, ColumnReader::getBoolean);
      case FLOAT -> new ValueType(float.class, ColumnReader::getFloat);
      case DOUBLE -> new ValueType(double.class, ColumnReader::getDouble);
      case INT32 -> int32(annotation);
      case INT64 -> int64(annotation);
      case INT96 -> text(reader -> legacyTimestamp(reader.getBinary()));
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> bytes(logical);
    };
  }

  Class<?> boxed() {
    return MethodType.methodType(elementClass).wrap().returnType();
  }

  /** A type whose arrays can mark a missing element, and that holds every value of this one. */
  ValueType withRoomForNulls() {
    if (elementClass == short.class || elementClass == int.class) {
      return new ValueType(double.class, reader -> ((Number) decoder.apply(reader)).doubleValue());
    }
    return elementClass == long.class || elementClass == boolean.class ? text(decoder) : this;
  }

  private static ValueType text(Function<ColumnReader, Object> decoder) {
    return new ValueType(String.class, reader -> decoder.apply(reader).toString());
  }

  private static ValueType int32(String annotation) {
    return switch (annotation) {
      case "INT_8", "UINT_8", "INT_16" ->
          new ValueType(short.class, reader -> (short) reader.getInteger());
      case "UINT_32" ->
          new ValueType(long.class, reader -> Integer.toUnsignedLong(reader.getInteger()));
      case "DATE" -> text(reader -> LocalDate.ofEpochDay(reader.getInteger()));
      default -> new ValueType(int.class, ColumnReader::getInteger);
    };
  }

  private static ValueType int64(String annotation) {
    return switch (annotation) {
      case "UINT_64" -> UNSIGNED_LONG;
      case "TIMESTAMP_MILLIS" -> timestamp(ChronoUnit.MILLIS);
      case "TIMESTAMP_MICROS" -> timestamp(ChronoUnit.MICROS);
      case "TIMESTAMP_NANOS" -> timestamp(ChronoUnit.NANOS);
      default -> new ValueType(long.class, ColumnReader::getLong);
    };
  }

  private static ValueType timestamp(ChronoUnit unit) {
    return text(reader -> withoutZone(Instant.EPOCH.plus(reader.getLong(), unit)));
  }

  /** Spark's INT96: nanoseconds since midnight, then the Julian day. */
  private static String legacyTimestamp(Binary value) {
    ByteBuffer bytes = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
    long day = LocalDate.EPOCH.with(JulianFields.JULIAN_DAY, bytes.getInt(8)).toEpochDay();
    return withoutZone(Instant.EPOCH.plus(day, ChronoUnit.DAYS).plusNanos(bytes.getLong(0)));
  }

  private static String withoutZone(Instant time) {
    return time.toString().replace("Z", "");
  }

  private static ValueType decimal(SchemaElement leaf, int precision, int scale) {
    if (scale < 0 || scale > MAX_SCALE) {
      throw new IllegalArgumentException("A decimal scale of " + scale);
    }
    Function<ColumnReader, BigDecimal> exact =
        switch (leaf.getType()) {
          case INT32 -> reader -> BigDecimal.valueOf(reader.getInteger(), scale);
          case INT64 -> reader -> BigDecimal.valueOf(reader.getLong(), scale);
          default -> reader -> new BigDecimal(new BigInteger(reader.getBinary().getBytes()), scale);
        };
    if (scale > 0) {
      return new ValueType(double.class, reader -> exact.apply(reader).doubleValue());
    }
    return precision > MAX_LONG_DIGITS
        ? text(exact::apply)
        : new ValueType(long.class, reader -> exact.apply(reader).longValueExact());
  }

  private static ValueType bytes(LogicalType logical) {
    if (logical.isSetFLOAT16()) {
      return new ValueType(
          float.class, reader -> halfToFloat(reader.getBinary().get2BytesLittleEndian()));
    }
    if (logical.isSetUUID()) {
      return text(
          reader -> {
            ByteBuffer bytes = ByteBuffer.wrap(reader.getBinary().getBytes());
            return new UUID(bytes.getLong(), bytes.getLong());
          });
    }
    return text(reader -> textOrHex(reader.getBinary().getBytes()));
  }

  /** Bytes with no annotation are mostly text, as NumPy's are. The rest must stay distinct. */
  private static String textOrHex(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    boolean isText =
        text.indexOf(0xFFFD) < 0 || Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes);
    return isText ? text : "0x" + HexFormat.of().formatHex(bytes);
  }

  /** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
  private static float halfToFloat(short bits) {
    int exponent = (bits >> 10) & 31;
    int fraction = bits & 1023;
    float magnitude =
        switch (exponent) {
          case 0 -> Math.scalb((float) fraction, -24);
          case 31 -> fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
          default -> Math.scalb((float) (1024 + fraction), exponent - 25);
        };
    return bits < 0 ? -magnitude : magnitude;
  }
}
