package org.zebraphotoz.task.samp;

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

  /** Another program highlighted a galaxy. Called for each result that holds it, oldest first. */
  default void rowHighlighted(FitResult result, long row) {}

  /** Another program selected galaxies. Called for each result that holds any, oldest first. */
  default void rowsSelected(FitResult result, long[] rows) {}

  /** A message could not be served. The server goes on. */
  default void failed(String message) {
    note(message);
  }

  /** The user launched zebra again with the same parameters, and expects to see it. */
  default void showRequested() {}

  /** Another program asks zebra to end. A window may hold unsaved work, and need not obey. */
  default void stopRequested() {}
}
