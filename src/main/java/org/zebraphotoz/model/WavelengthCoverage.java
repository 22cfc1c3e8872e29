package org.zebraphotoz.model;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.zebraphotoz.model.template.Template;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.support.InputException;
import org.zebraphotoz.support.Text;

/**
 * Checks that templates reach every wavelength that the filters see, so that no flux is
 * extrapolated.
 */
public final class WavelengthCoverage {
  /** Galaxies have almost no light blueward of this, so a template need not reach further. */
  private static final double LYMAN_BREAK_A = 1000;

  /** The share of a filter's response that may fall beyond a template. */
  private static final double TOLERATED_SHARE = 0.01;

  private WavelengthCoverage() {}

  /** Whether any template has light as red as the band sees at the lowest redshift. */
  public static boolean isReached(Band band, List<Template> templates, double zMin) {
    double restA = redEndA(band) / (1 + zMin);
    return templates.stream().anyMatch(template -> restA <= template.spectrum().lastA());
  }

  public static void check(List<Band> bands, List<Template> templates, double zMin, double zMax) {
    List<Template> shortest =
        templates.stream().min(Comparator.comparingDouble(each -> each.spectrum().lastA())).stream()
            .toList();
    List<Band> beyond = bands.stream().filter(band -> !isReached(band, shortest, zMin)).toList();
    if (!beyond.isEmpty() && !shortest.isEmpty()) {
      throw tooRed(bands, beyond, shortest.get(0), zMin);
    }
    for (Band band : bands) {
      double blueA = band.passband().quantileA(TOLERATED_SHARE);
      double redA = redEndA(band);
      for (Template template : templates) {
        Curve spectrum = template.spectrum();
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

  private static double redEndA(Band band) {
    return band.passband().quantileA(1 - TOLERATED_SHARE);
  }

  private static InputException tooRed(
      List<Band> bands, List<Band> beyond, Template shortest, double zMin) {
    List<Band> rest = bands.stream().filter(band -> !beyond.contains(band)).toList();
    return new InputException(
        Text.format(
            "Template %s ends at %.0f Angstrom, so at z = %s it does not reach %s. Use templates"
                + " that reach further, or %s.",
            shortest.name(),
            shortest.spectrum().lastA(),
            Text.number(zMin),
            names(beyond, ", "),
            rest.size() > 1
                ? "leave those out with bands=" + names(rest, ",")
                : "check the wavelength units of templates and filters"));
  }

  private static String names(List<Band> bands, String separator) {
    return bands.stream().map(Band::name).collect(Collectors.joining(separator));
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
