package org.zebraphotoz.io.pairing;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.io.catalogue.ColumnRef;
import org.zebraphotoz.io.catalogue.ErrorSource;

/**
 * A band on offer, with those of its columns that are already settled.
 *
 * @param names its name, then its aliases
 * @param cameras those that its curve may be of; empty if that is not known
 * @param preset whether it is a survey's, whose names and camera are known in full
 */
public record BandRequest(
    List<String> names,
    @Nullable ColumnRef value,
    @Nullable ErrorSource error,
    Need need,
    Set<String> cameras,
    boolean preset) {
  /** What happens if the band's columns are absent or in doubt. */
  public enum Need {
    /** Either is an error. */
    REQUIRED,
    /** Doubt is an error. */
    OFFERED,
    /** It is left out, provided that a fit can do without it. */
    TENTATIVE,
    /** Its columns are not looked for, other than to be suggested. */
    WITHHELD
  }

  public String band() {
    return names.get(0);
  }

  /** Its names, and then those that only suggest it. */
  public List<String> looseNames() {
    return preset
        ? names
        : Stream.concat(names.stream(), BandNames.shortNames(band()).stream()).distinct().toList();
  }

  boolean isOfAnotherCamera(ColumnRef column) {
    return BandNames.namesAnother(column.label(), cameras);
  }
}
