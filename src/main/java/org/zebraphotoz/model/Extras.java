package org.zebraphotoz.model;

import java.util.List;
import java.util.Optional;

/**
 * What a model holds that changes no galaxy's redshift.
 *
 * @param libraries at most one of each kind
 * @param restBands the filters in which rest-frame magnitudes are wanted
 */
public record Extras(List<Library> libraries, List<Band> restBands) {
  public static final Extras NONE = new Extras(List.of(), List.of());

  public Extras {
    libraries = List.copyOf(libraries);
    restBands = List.copyOf(restBands);
  }

  public Optional<Library> library(Library.Kind kind) {
    return libraries.stream().filter(library -> library.kind() == kind).findFirst();
  }

  /** The share of objects that are expected to be galaxies. */
  public double galaxyPrior() {
    return 1 - libraries.stream().mapToDouble(Library::prior).sum();
  }
}
