package org.zebraphotoz.model;

import org.zebraphotoz.model.redshift.RedshiftRange;
import org.zebraphotoz.spectra.Cosmology;
import org.zebraphotoz.spectra.Igm;

/** The settings that turn templates into a grid of fluxes. */
public record Physics(
    RedshiftRange redshifts, Igm igm, Cosmology cosmology, LuminosityWindow window) {
  public static final Physics DEFAULT =
      new Physics(RedshiftRange.DEFAULT, Igm.INOUE, Cosmology.DEFAULT, LuminosityWindow.NONE);

  public Physics withRedshifts(RedshiftRange replacement) {
    return new Physics(replacement, igm, cosmology, window);
  }

  public Physics withWindow(LuminosityWindow replacement) {
    return new Physics(redshifts, igm, cosmology, replacement);
  }
}
