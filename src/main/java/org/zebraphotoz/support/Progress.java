package org.zebraphotoz.support;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;

/**
 * Where a run reports to its user. Calls come from the thread that started the run.
 *
 * <p>Work is cancelled by interrupting that thread; long loops call {@link #checkCancelled}.
 */
@FunctionalInterface
public interface Progress {
  Progress SILENT = message -> {};

  /** Something the user should know that does not stop the run. */
  void note(String message);

  /** Reports how far a stage has come; {@code total} is negative where it is not known. */
  default void advance(String stage, long done, long total) {}

  /** The warnings in a note: each line that starts "Warning: ", with the indented lines below. */
  static List<String> warningsIn(String note) {
    return Stream.of(note.split("\n(?! )"))
        .filter(part -> part.startsWith("Warning: "))
        .map(String::strip)
        .toList();
  }

  /** Throws {@link CancellationException} if the calling thread was interrupted. */
  static void checkCancelled() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("Cancelled");
    }
  }
}
