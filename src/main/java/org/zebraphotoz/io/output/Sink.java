package org.zebraphotoz.io.output;

import java.util.List;

/**
 * An output that appears only when whole. With several outputs, finish them all and then commit
 * them all, so that a full disk replaces none.
 */
public interface Sink extends AutoCloseable {
  /** Writes every remaining byte. A file is not visible yet. Later calls do nothing. */
  void finish();

  /** Finishes if need be, and makes the output appear. */
  void commit();

  /** Discards the output unless it was committed. */
  @Override
  void close();

  /** Closes every sink even if some fail, and then throws the first failure. */
  static void closeAll(List<? extends Sink> sinks) {
    if (!sinks.isEmpty()) {
      Sink last = sinks.get(sinks.size() - 1);
      try (last) {
        closeAll(sinks.subList(0, sinks.size() - 1));
      }
    }
  }
}
