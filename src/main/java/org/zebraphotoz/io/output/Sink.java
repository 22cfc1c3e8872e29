package org.zebraphotoz.io.output;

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
}
