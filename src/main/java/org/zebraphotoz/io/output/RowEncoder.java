package org.zebraphotoz.io.output;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Turns rows into the bytes of one format. Cells have the types of {@link PlainColumns}. */
interface RowEncoder {
  /** Keeps neither the row nor its arrays. */
  void write(@Nullable Object[] row) throws IOException;

  void finish() throws IOException;

  /** Starts an output, and may write its header. */
  @FunctionalInterface
  interface Factory {
    RowEncoder start(Destination destination, TableLayout layout) throws IOException;
  }
}
