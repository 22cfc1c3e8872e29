package org.zebraphotoz.io.parquet;

import java.io.IOException;
import org.xerial.snappy.SnappyError;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/** Snappy and zstd unpack a native library into the temporary folder, which some hosts forbid. */
final class NativeCodec {
  /** A use of such a library. */
  @FunctionalInterface
  interface Call {
    byte[] run() throws IOException;
  }

  private NativeCodec() {}

  static byte[] call(Call call) throws IOException {
    try {
      return call.run();
    } catch (LinkageError | SnappyError e) {
      throw new InputException(
          Text.format(
              "Parquet's compression library could not be run from %s. Name a folder where programs"
                  + " may be written and run: ZEBRA_OPTS=-Djava.io.tmpdir=FOLDER.",
              System.getProperty("java.io.tmpdir")),
          e);
    }
  }
}
