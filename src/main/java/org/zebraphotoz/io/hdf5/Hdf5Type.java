package org.zebraphotoz.io.hdf5;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/**
 * The type of an element that is written, little-endian.
 *
 * @param message its datatype message in the HDF5 File Format Specification, IV.A.2.d
 */
public record Hdf5Type(int bytes, byte[] message) {
  public static final Hdf5Type FLOAT = floating(4, 8, 23);
  public static final Hdf5Type DOUBLE = floating(8, 11, 52);

  /** The enum of FALSE and TRUE that h5py reads as bool. */
  public static final Hdf5Type BOOLEAN =
      finish(
          1,
          start(8, 2, 1)
              .put(integer(1, true).message)
              .put("FALSE\0\0\0TRUE\0\0\0\0\0\1".getBytes(StandardCharsets.US_ASCII)));

  public static Hdf5Type integer(int bytes, boolean signed) {
    return finish(
        bytes, start(0, signed ? 8 : 0, bytes).putShort((short) 0).putShort((short) (8 * bytes)));
  }

  /** UTF-8, padded with zero bytes. */
  public static Hdf5Type text(int bytes) {
    return finish(bytes, start(3, 0x11, bytes));
  }

  private static Hdf5Type floating(int bytes, int exponentBits, int mantissaBits) {
    int signBit = 8 * bytes - 1;
    int impliedLeadingOne = 0x20;
    return finish(
        bytes,
        start(1, impliedLeadingOne | (signBit << 8), bytes)
            .putShort((short) 0)
            .putShort((short) (8 * bytes))
            .put((byte) mantissaBits)
            .put((byte) exponentBits)
            .put((byte) 0)
            .put((byte) mantissaBits)
            .putInt((1 << (exponentBits - 1)) - 1));
  }

  private static ByteBuffer start(int typeClass, int classBits, int bytes) {
    int version = 1;
    return ByteBuffer.allocate(64)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(typeClass | (version << 4) | (classBits << 8))
        .putInt(bytes);
  }

  private static Hdf5Type finish(int bytes, ByteBuffer message) {
    return new Hdf5Type(bytes, Hdf5Writer.written(message));
  }
}
