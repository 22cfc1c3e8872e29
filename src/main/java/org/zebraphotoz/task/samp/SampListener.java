package org.zebraphotoz.task.samp;

import java.util.Map;
import org.zebraphotoz.support.Progress;

/**
 * Hears what the server does. Calls come from several threads, none of them Swing's, and should
 * return quickly. Text may come from other programs: show it as text.
 */
public interface SampListener extends Progress {
  default void hubChanged(boolean connected) {}

  /**
   * A table has arrived.
   *
   * @return true to take it over; otherwise the server fits it and sends the result back
   */
  default boolean tableReceived(SourceTable table) {
    return false;
  }

  /** A result was published, whoever asked for it. */
  default void resultReady(FitResult result) {}

  /**
   * Another program highlighted a galaxy.
   *
   * @param rows its row in each result that the clicked table stands for, oldest first; not empty
   */
  default void rowHighlighted(Map<FitResult, Long> rows) {}

  /** As {@link #rowHighlighted}, for a selection. */
  default void rowsSelected(Map<FitResult, long[]> rows) {}

  /** The user of another program pointed at the sky. */
  default void pointedAt(double raDegrees, double decDegrees) {}

  /** A message could not be served. The server goes on. */
  default void failed(String message) {
    note(message);
  }

  /** The user launched zebra again with the same parameters, and expects to see it. */
  default void showRequested() {}

  /** Another program asks zebra to end. A window may hold unsaved work, and need not obey. */
  default void stopRequested() {}
}
