package org.zebraphotoz.vo;

import java.util.List;

/** A survey whose bands are listed in the packaged definitions. */
public enum Survey {
  COSMOS,
  LSST,
  SDSS,
  HSC,
  DES,
  EUCLID,
  JWST;

  /** A band, its id at the SVO, and the other names that its columns go by. */
  public record Filter(String band, String svoId, List<String> aliases) {}

  /** From blue to red. */
  public List<Filter> filters() {
    return Definitions.lines("surveys.txt").stream()
        .map(line -> List.of(line.split("\\s+", -1)))
        .filter(words -> words.get(0).equalsIgnoreCase(name()))
        .map(words -> new Filter(words.get(1), words.get(2), words.subList(3, words.size())))
        .toList();
  }
}
