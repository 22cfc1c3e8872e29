package org.zebraphotoz.io.output;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.output.format.ByteTarget;
import org.zebraphotoz.support.InputException;

/** Where the bytes of one output go: a file, compressed if its name says so, or a stream. */
final class Destination implements Sink, ByteTarget {
  static final String GZIP_SUFFIX = ".gz";
  private static final int BUFFER_BYTES = 1 << 16;

  private final String name;
  private final @Nullable PendingFile file;
  private final List<Closeable> opened = new ArrayList<>();
  private final OutputStream stream;
  private @Nullable FileChannel direct;
  private @Nullable FileChannel staged;
  private @Nullable GZIPOutputStream gzip;
  private @Nullable Writer text;

  /** The stream is flushed and never closed. */
  Destination(OutputStream stdout) {
    name = "standard output";
    file = null;
    stream =
        new BufferedOutputStream(
            stdout instanceof PrintStream printer ? reportingErrors(printer) : stdout,
            BUFFER_BYTES);
  }

  Destination(Path target) {
    name = target.toString();
    file = PendingFile.create(target);
    try {
      FileChannel channel =
          FileChannel.open(file.temporary(), StandardOpenOption.READ, StandardOpenOption.WRITE);
      opened.add(channel);
      if (isGzip(target)) {
        gzip = new QuickGzip(Channels.newOutputStream(channel));
        opened.add(gzip);
      } else {
        direct = channel;
      }
      stream =
          new BufferedOutputStream(
              gzip == null ? Channels.newOutputStream(channel) : gzip, BUFFER_BYTES);
    } catch (IOException e) {
      close();
      throw failure(e);
    }
  }

  static boolean isGzip(Path target) {
    return target.toString().toLowerCase(Locale.ROOT).endsWith(GZIP_SUFFIX);
  }

  String name() {
    return name;
  }

  @Override
  public OutputStream stream() {
    return stream;
  }

  @Override
  public Writer text() {
    if (text == null) {
      text = new OutputStreamWriter(stream, StandardCharsets.UTF_8);
    }
    return text;
  }

  /** For a stream or a compressed file, a stand-in that is copied at the end. */
  @Override
  public FileChannel seekable() throws IOException {
    if (direct != null) {
      return direct;
    }
    staged = scratch();
    return staged;
  }

  /** It lies beside the output, where room is expected. */
  @Override
  public FileChannel scratch() throws IOException {
    Path path =
        file == null
            ? Files.createTempFile("zebra-", ".tmp")
            : Files.createTempFile(PendingFile.folderOf(file.temporary()), ".zebra-", ".tmp");
    FileChannel channel =
        FileChannel.open(
            path,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
    opened.add(channel);
    return channel;
  }

  InputException failure(IOException cause) {
    return WriteFailure.of(name, cause);
  }

  @Override
  public void finish() {
    try {
      if (staged != null) {
        ByteTarget.copy(staged, stream);
        staged = null;
      }
      if (text != null) {
        text.flush();
      }
      stream.flush();
      if (gzip != null) {
        gzip.finish();
      }
      // A network disk may report that it is full only now.
      for (Closeable resource : opened) {
        resource.close();
      }
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void commit() {
    if (file != null) {
      file.commit();
    }
  }

  @Override
  public void close() {
    for (Closeable resource : opened) {
      try {
        resource.close();
      } catch (IOException e) {
        // The output is being discarded, and the failure that led here is the one to report.
      }
    }
    if (file != null) {
      file.close();
    }
  }

  /** A PrintStream hides failures, so a run would go on for a reader that has gone. */
  private static OutputStream reportingErrors(PrintStream printer) {
    return new OutputStream() {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        printer.write(bytes, offset, length);
        if (printer.checkError()) {
          throw new IOException("it was closed, or its disk is full");
        }
      }
    };
  }

  /** Measured numbers hardly shrink further at the slower levels. */
  private static final class QuickGzip extends GZIPOutputStream {
    QuickGzip(OutputStream out) throws IOException {
      super(out, BUFFER_BYTES);
      def.setLevel(Deflater.BEST_SPEED);
    }
  }
}
