package org.zebraphotoz.io.output.format;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Turns rows into the bytes of one format. Cells have the types of {@link PlainColumns}. */
public interface RowEncoder {
  /** Keeps neither the row nor its arrays. */
  void write(@Nullable Object[] row) throws IOException;

  void finish() throws IOException;

  /** Starts an output, and may write its header. */
  @FunctionalInterface
  interface Factory {
    RowEncoder start(ByteTarget target, TableHeader table) throws IOException;
  }
}
