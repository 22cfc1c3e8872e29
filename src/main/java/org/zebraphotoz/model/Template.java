package org.zebraphotoz.model;

import org.jspecify.annotations.Nullable;
import org.zebraphotoz.spectra.Curve;

/**
 * A rest-frame spectrum.
 *
 * @param spectrum f_lambda on any scale
 * @param variation its learned correction and scatter; null for a rigid template
 */
public record Template(String name, Curve spectrum, @Nullable Variation variation) {
  public Template(String name, Curve spectrum) {
    this(name, spectrum, null);
  }

  public int modeCount() {
    return variation == null ? 0 : variation.modes().size();
  }
}
