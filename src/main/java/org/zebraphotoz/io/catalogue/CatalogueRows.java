package org.zebraphotoz.io.catalogue;

import java.util.Iterator;

/** One pass over a catalogue, in its order, for one thread at a time. The caller closes it. */
public interface CatalogueRows extends Iterator<CatalogueRow>, AutoCloseable {
  /** For each band, the missing, undetected, limit and bad cells among the rows read so far. */
  String tally();

  @Override
  void close();
}
