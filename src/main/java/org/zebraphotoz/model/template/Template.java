package org.zebraphotoz.model.template;

import org.jspecify.annotations.Nullable;
import org.zebraphotoz.spectra.Curve;

/**
 * A rest-frame spectrum.
 *
 * @param spectrum f_lambda on any scale
 * @param correction its learned correction and scatter; null for a rigid template
 */
public record Template(String name, Curve spectrum, @Nullable LearnedCorrection correction) {
  public Template(String name, Curve spectrum) {
    this(name, spectrum, null);
  }

  public int modeCount() {
    return correction == null ? 0 : correction.modes().size();
  }
}
