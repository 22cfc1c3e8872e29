package org.zebraphotoz.io.parquet;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.Snappy;

/** The pages of one column in one row group, read and decompressed one at a time. */
final class ChunkPages implements PageReader {
  /** A copy of 64 bytes takes at least three in Snappy, so nothing expands further. */
  private static final long MAX_SNAPPY_RATIO = 22;

  private final FileChannel channel;
  private final ColumnMetaData chunk;
  private final @Nullable DictionaryPage dictionary;
  private long position;

  ChunkPages(FileChannel channel, ColumnChunk location) throws IOException {
    if (location.isSetFile_path() && !location.getFile_path().isEmpty()) {
      throw new UnsupportedOperationException(
          "this file only lists others. Name one that holds rows.");
    }
    if (location.isSetCrypto_metadata()) {
      throw new UnsupportedOperationException("it is encrypted. Save a copy without encryption.");
    }
    this.channel = channel;
    this.chunk = location.getMeta_data();
    long dictionaryOffset = chunk.getDictionary_page_offset();
    long start =
        dictionaryOffset > 0
            ? Math.min(dictionaryOffset, chunk.getData_page_offset())
            : chunk.getData_page_offset();
    position = start;
    PageHeader first = nextHeader();
    if (first.getType() == PageType.DICTIONARY_PAGE) {
      byte[] values = decompress(nextBody(first), 0, first.getUncompressed_page_size());
      int count = first.getDictionary_page_header().getNum_values();
      if (count > values.length) {
        throw new IOException("A dictionary has more values than bytes");
      }
      dictionary = new DictionaryPage(BytesInput.from(values), count, Encoding.PLAIN);
    } else {
      dictionary = null;
      position = start;
    }
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    return dictionary;
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values();
  }

  @Override
  public DataPage readPage() {
    try {
      while (true) {
        PageHeader header = nextHeader();
        byte[] body = nextBody(header);
        if (header.getType() == PageType.DATA_PAGE
            && header.getData_page_header().getNum_values() > 0) {
          return version1(header, body);
        }
        if (header.getType() == PageType.DATA_PAGE_V2
            && header.getData_page_header_v2().getNum_values() > 0) {
          return version2(header, body);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private DataPage version1(PageHeader header, byte[] body) throws IOException {
    DataPageHeader page = header.getData_page_header();
    int size = header.getUncompressed_page_size();
    return new DataPageV1(
        BytesInput.from(decompress(body, 0, size)),
        page.getNum_values(),
        size,
        null,
        Encoding.valueOf(page.getRepetition_level_encoding().name()),
        Encoding.valueOf(page.getDefinition_level_encoding().name()),
        Encoding.valueOf(page.getEncoding().name()));
  }

  /** Here the levels come first, and only the values are compressed. */
  private DataPage version2(PageHeader header, byte[] body) throws IOException {
    DataPageHeaderV2 page = header.getData_page_header_v2();
    int repetitionBytes = page.getRepetition_levels_byte_length();
    int levelBytes = repetitionBytes + page.getDefinition_levels_byte_length();
    byte[] values =
        page.isIs_compressed() && levelBytes < body.length
            ? decompress(body, levelBytes, header.getUncompressed_page_size() - levelBytes)
            : Arrays.copyOfRange(body, levelBytes, body.length);
    return DataPageV2.uncompressed(
        page.getNum_rows(),
        page.getNum_nulls(),
        page.getNum_values(),
        BytesInput.from(body, 0, repetitionBytes),
        BytesInput.from(body, repetitionBytes, levelBytes - repetitionBytes),
        Encoding.valueOf(page.getEncoding().name()),
        BytesInput.from(values),
        null);
  }

  private PageHeader nextHeader() throws IOException {
    // Not closed, since that would close the channel.
    HeaderInput in = new HeaderInput(Channels.newInputStream(channel.position(position)));
    PageHeader header = Util.readPageHeader(in);
    position = channel.position() - in.unreadBytes();
    return header;
  }

  private byte[] nextBody(PageHeader header) throws IOException {
    byte[] body = ParquetReader.read(channel, position, header.getCompressed_page_size());
    position += body.length;
    if (header.isSetCrc() && header.getCrc() != checksum(body)) {
      throw new IOException("A page does not match its checksum");
    }
    return body;
  }

  static int checksum(byte[] body) {
    CRC32 crc = new CRC32();
    crc.update(body);
    return (int) crc.getValue();
  }

  private byte[] decompress(byte[] body, int offset, int size) throws IOException {
    InputStream stored = new ByteArrayInputStream(body, offset, body.length - offset);
    byte[] bytes =
        switch (chunk.getCodec()) {
          case UNCOMPRESSED -> stored.readAllBytes();
          case SNAPPY -> NativeCodec.call(() -> unsnappy(body, offset, size));
          case GZIP -> drain(new GZIPInputStream(stored, 1 << 16), size);
          case ZSTD -> NativeCodec.call(() -> drain(new ZstdInputStreamNoFinalizer(stored), size));
          default ->
              throw new UnsupportedOperationException(
                  "it is compressed with "
                      + chunk.getCodec()
                      + ". Save it with snappy, gzip or zstd.");
        };
    if (bytes.length != size) {
      throw new IOException("A page has the wrong size");
    }
    return bytes;
  }

  private static byte[] unsnappy(byte[] body, int offset, int size) throws IOException {
    int length = body.length - offset;
    // The native code trusts the array to have room.
    if (size > MAX_SNAPPY_RATIO * length
        || Snappy.uncompressedLength(body, offset, length) != size) {
      throw new IOException("A page has the wrong size");
    }
    byte[] bytes = new byte[size];
    Snappy.uncompress(body, offset, length, bytes, 0);
    return bytes;
  }

  /** Reads one byte too many if there is one, which also checks a trailing checksum. */
  private static byte[] drain(InputStream in, int size) throws IOException {
    try (in) {
      return in.readNBytes(size + 1);
    }
  }

  /** A header does not state its own length. */
  private static final class HeaderInput extends BufferedInputStream {
    HeaderInput(InputStream in) {
      super(in, 512);
    }

    int unreadBytes() {
      return count - pos;
    }
  }
}
