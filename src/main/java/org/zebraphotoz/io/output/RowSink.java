package org.zebraphotoz.io.output;

import org.jspecify.annotations.Nullable;

/**
 * Takes a table's rows once, in order, from one thread at a time. Failures are InputExceptions.
 *
 * <pre>{@code
 * try (RowSink sink = TableFiles.open(path, layout)) {
 *   rows.forEach(sink::accept);
 *   sink.commit();
 * }
 * }</pre>
 */
public interface RowSink extends Sink {
  /** Writes a row of one cell per column. The caller may reuse the row and its arrays. */
  void accept(@Nullable Object[] row);
}
