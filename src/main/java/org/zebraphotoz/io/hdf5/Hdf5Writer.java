package org.zebraphotoz.io.hdf5;

import io.jhdf.checksum.ChecksumUtils;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Writes an HDF5 file from front to back: a dataset's values, then its header, and a group after
 * its members. The structures are those of version 2 in the HDF5 File Format Specification, which
 * HDF5 reads from 1.8 on.
 *
 * <p>jHDF's writer needs each dataset whole in memory.
 */
public final class Hdf5Writer {
  /** Leaves room for an attribute's name and type in a header message of 64 kB. */
  public static final int MAX_ATTRIBUTE_BYTES = 64_000;

  private static final int SUPERBLOCK_BYTES = 48;
  private static final long UNDEFINED = -1;
  private static final int DATASPACE = 1;
  private static final int LINK_INFO = 2;
  private static final int DATATYPE = 3;
  private static final int FILL_VALUE = 5;
  private static final int LINK = 6;
  private static final int LAYOUT = 8;
  private static final int GROUP_INFO = 10;
  private static final int ATTRIBUTE = 12;
  private static final byte UTF_8 = 1;

  /**
   * A named value of a group or dataset.
   *
   * @param shape empty for a scalar
   */
  public record Attribute(String name, Hdf5Type type, long[] shape, byte[] value) {}

  private final FileChannel file;
  private final OutputStream out;
  private long position;

  /** Takes an empty file, and does not close it. */
  public Hdf5Writer(FileChannel file) throws IOException {
    this.file = file;
    out = new BufferedOutputStream(Channels.newOutputStream(file), 1 << 18);
    append(new byte[SUPERBLOCK_BYTES], SUPERBLOCK_BYTES);
  }

  /** Where the next byte goes. */
  public long position() {
    return position;
  }

  /** Adds to the values of a dataset. */
  public void append(byte[] bytes, int length) throws IOException {
    out.write(bytes, 0, length);
    position += length;
  }

  /**
   * Makes a dataset of the values that were appended from a position on, and returns its address.
   */
  public long dataset(long start, Hdf5Type type, long[] shape, List<Attribute> attributes)
      throws IOException {
    long bytes = Arrays.stream(shape).reduce(type.bytes(), Math::multiplyExact);
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    add(messages, DATASPACE, dataspace(shape));
    add(messages, DATATYPE, type.message());
    // Version 3: space is allocated late, and there is no fill value.
    add(messages, FILL_VALUE, new byte[] {3, 0x0a});
    // Version 3: contiguous.
    add(
        messages,
        LAYOUT,
        buffer(18)
            .put(new byte[] {3, 1})
            .putLong(bytes == 0 ? UNDEFINED : start)
            .putLong(bytes)
            .array());
    return header(messages, attributes);
  }

  /** Makes a group of objects, given by name and address, and returns its address. */
  public long group(Map<String, Long> members, List<Attribute> attributes) throws IOException {
    ByteArrayOutputStream messages = new ByteArrayOutputStream();
    // The links are in this header, so they have no heap and no index.
    add(
        messages,
        LINK_INFO,
        buffer(18).putShort((short) 0).putLong(UNDEFINED).putLong(UNDEFINED).array());
    add(messages, GROUP_INFO, new byte[2]);
    for (Map.Entry<String, Long> member : members.entrySet()) {
      byte[] name = member.getKey().getBytes(StandardCharsets.UTF_8);
      // Version 1: a hard link, with a character set and two bytes for the name's length.
      add(
          messages,
          LINK,
          buffer(13 + name.length)
              .put(new byte[] {1, 0x11, UTF_8})
              .putShort((short) name.length)
              .put(name)
              .putLong(member.getValue())
              .array());
    }
    return header(messages, attributes);
  }

  /** Ends the file, with a group as its root. */
  public void finish(long root) throws IOException {
    out.flush();
    // Version 2: addresses and lengths of eight bytes, counted from 0, and no extension.
    ByteBuffer superblock =
        buffer(SUPERBLOCK_BYTES)
            .put(Hdf5Reader.SIGNATURE)
            .put(new byte[] {2, 8, 8, 0})
            .putLong(0)
            .putLong(UNDEFINED)
            .putLong(position)
            .putLong(root);
    file.position(0);
    out.write(withChecksum(superblock));
    out.flush();
  }

  private long header(ByteArrayOutputStream messages, List<Attribute> attributes)
      throws IOException {
    for (Attribute attribute : attributes) {
      byte[] name = (attribute.name + "\0").getBytes(StandardCharsets.UTF_8);
      byte[] type = attribute.type.message();
      byte[] space = dataspace(attribute.shape);
      add(
          messages,
          ATTRIBUTE,
          buffer(9 + name.length + type.length + space.length + attribute.value.length)
              .put(new byte[] {3, 0})
              .putShort((short) name.length)
              .putShort((short) type.length)
              .putShort((short) space.length)
              .put(UTF_8)
              .put(name)
              .put(type)
              .put(space)
              .put(attribute.value)
              .array());
    }
    long address = position;
    // Version 2, with four bytes for the length.
    byte[] header =
        withChecksum(
            buffer(14 + messages.size())
                .put(new byte[] {'O', 'H', 'D', 'R', 2, 2})
                .putInt(messages.size())
                .put(messages.toByteArray()));
    append(header, header.length);
    return address;
  }

  private static void add(ByteArrayOutputStream messages, int type, byte[] body)
      throws IOException {
    if (body.length > 0xffff) {
      throw new IOException("a name is too long for HDF5");
    }
    messages.write(buffer(4).put((byte) type).putShort((short) body.length).array());
    messages.write(body);
  }

  private static byte[] dataspace(long[] shape) {
    ByteBuffer space =
        buffer(4 + Long.BYTES * shape.length)
            .put(new byte[] {2, (byte) shape.length, 0, (byte) Math.min(1, shape.length)});
    Arrays.stream(shape).forEach(space::putLong);
    return written(space);
  }

  private static byte[] withChecksum(ByteBuffer bytes) {
    return written(bytes.putInt(ChecksumUtils.checksum(written(bytes))));
  }

  /** What has been put into a buffer. */
  static byte[] written(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.position()];
    buffer.get(0, bytes);
    return bytes;
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
