package org.zebraphotoz.io.output.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;

/**
 * Takes the bytes of one output. An encoder writes to just one of {@link #stream}, {@link #text}
 * and {@link #seekable}, and neither flushes nor closes it.
 */
public interface ByteTarget {
  OutputStream stream();

  /** UTF-8. */
  Writer text();

  /** The output as an empty file. */
  FileChannel seekable() throws IOException;

  /** Another empty file, which vanishes when the output is closed. */
  FileChannel scratch() throws IOException;

  /** Sends on the whole of a scratch file. */
  static void copy(FileChannel scratch, OutputStream out) throws IOException {
    InputStream in = Channels.newInputStream(scratch.position(0));
    byte[] block = new byte[1 << 16];
    for (int length = in.read(block); length >= 0; length = in.read(block)) {
      out.write(block, 0, length);
    }
  }
}
