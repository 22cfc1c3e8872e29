package org.zebraphotoz.io.peer;

import java.util.Optional;
import org.zebraphotoz.io.table.TableFile;

/** The files that come with a catalogue, read before the catalogue is. */
@FunctionalInterface
public interface Peer {
  /** How to read the open catalogue. */
  Mapping map(TableFile table);

  /** How many cells of a text row count, where the rest may be free text. */
  default int maxFields() {
    return Integer.MAX_VALUE;
  }

  /** The E(B-V) that the other code's files would correct the photometry for. */
  default Optional<String> milkyWayEbv() {
    return Optional.empty();
  }
}
