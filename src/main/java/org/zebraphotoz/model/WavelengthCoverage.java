package org.zebraphotoz.model;

import java.util.List;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/**
 * Checks that templates reach every wavelength that the filters see, so that no flux is
 * extrapolated.
 */
public final class WavelengthCoverage {
  /**
   * A template that starts blueward of this is taken to have no flux below its start, as galaxies
   * are.
   */
  private static final double LYMAN_BREAK_A = 1000;

  /** The share of a filter's response that may fall beyond a template. */
  private static final double TOLERATED_SHARE = 0.01;

  private WavelengthCoverage() {}

  public static void check(List<Band> bands, List<Template> templates, double zMin, double zMax) {
    for (Band band : bands) {
      double blueA = band.passband().quantileA(TOLERATED_SHARE);
      double redA = band.passband().quantileA(1 - TOLERATED_SHARE);
      for (Template template : templates) {
        Curve spectrum = template.spectrum();
        if (redA / (1 + zMin) > spectrum.lastA()) {
          double neededZ = Math.ceil(100 * (redA / spectrum.lastA() - 1)) / 100;
          throw outside(
              band,
              template,
              zMin,
              redA,
              neededZ < zMax
                  ? "set zmin=" + Text.number(neededZ)
                  : "check the unit of both curves");
        }
        if (spectrum.firstA() > LYMAN_BREAK_A && blueA / (1 + zMax) < spectrum.firstA()) {
          double neededZ = Math.floor(100 * (blueA / spectrum.firstA() - 1)) / 100;
          throw outside(
              band,
              template,
              zMax,
              blueA,
              neededZ > zMin
                  ? "set zmax=" + Text.number(neededZ)
                  : "check the unit of both curves");
        }
      }
      if (redA < LYMAN_BREAK_A) {
        throw new InputException(
            Text.format(
                "Filter %s ends at %.0f Angstrom, blueward of any galaxy's light. Check the unit of"
                    + " its wavelengths, or leave it out with bands=.",
                band.name(), redA));
      }
    }
  }

  private static InputException outside(
      Band band, Template template, double z, double observedA, String fix) {
    return new InputException(
        Text.format(
            "Filter %s is outside the range of template %s: at z = %s it sees rest-frame %.0f"
                + " Angstrom, and the template covers %.0f to %.0f. Leave the band out with bands=,"
                + " use templates that reach further, or %s.",
            band.name(),
            template.name(),
            Text.number(z),
            observedA / (1 + z),
            template.spectrum().firstA(),
            template.spectrum().lastA(),
            fix));
  }
}
