package org.zebraphotoz.model.template;

import static org.zebraphotoz.spectra.Shapes.blackbody;
import static org.zebraphotoz.spectra.Shapes.bump;
import static org.zebraphotoz.spectra.Shapes.edge;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.DustLaw;
import org.zebraphotoz.spectra.EmissionLine;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.spectra.Shapes;
import org.zebraphotoz.support.Text;

/**
 * The project's own analytic stars and quasars as release 1 had them, which must not change. The
 * built-in AGN model is trained from these quasars.
 */
public final class StarAndQuasarTemplates {
  private static final int STARS = 48;
  private static final double HOTTEST_K = 40_000;
  private static final double COOLEST_K = 2500;

  /** Centre in Angstrom, and depth relative to the deepest, of the titanium oxide bands. */
  private static final double[][] OXIDE_BANDS = {
    {4800, 0.7},
    {5200, 0.6},
    {5550, 0.5},
    {5950, 0.9},
    {6250, 1},
    {6780, 0.9},
    {7180, 0.8},
    {7780, 0.45},
    {8500, 0.2}
  };

  /** Centre and equivalent width in Angstrom of a quasar's broad lines and blends. */
  private static final double[][] BROAD_LINES = {
    {1033, 10},
    {1218, 90},
    {1400, 9},
    {1549, 35},
    {1905, 22},
    {2799, 35},
    {4341, 15},
    {4862, 55},
    {5000, 20},
    {6564, 220}
  };

  private StarAndQuasarTemplates() {}

  /** Even in 1 / T, and so nearly even in colour. */
  public static List<Template> stars() {
    double[] wavelengthsA = Shapes.logSpaced(900, 3e5, 0.01);
    List<Template> stars = new ArrayList<>();
    for (int i = 0; i < STARS; i++) {
      double inverse = 1 / HOTTEST_K + (1 / COOLEST_K - 1 / HOTTEST_K) * i / (STARS - 1);
      double kelvin = 10 * Math.rint(0.1 / inverse);
      stars.add(
          new Template(
              "star_" + Text.number(kelvin) + "K", Curve.of(wavelengthsA, a -> star(a, kelvin))));
    }
    return stars;
  }

  private static double star(double a, double kelvin) {
    double balmerDepth = bump(kelvin, 9300, kelvin > 9300 ? 0.6 : 0.25, 1.15) - 1;
    double metalDepth = 1.15 * (1 - edge(kelvin, 5200, 550, 0));
    double oxideDepth = 1.5 * (1 - edge(kelvin, 3050, 260, 0));
    double depth =
        balmerDepth * (1 - edge(a, 3780, 50, 0)) * Math.min(1, Math.pow(a / 3650, 2))
            + metalDepth * Math.pow(3600 / a, 4) * (1.2 - 0.4 * edge(a, 3990, 40, 0));
    for (double[] band : OXIDE_BANDS) {
      depth += oxideDepth * band[1] * (bump(a, band[0], 0.025, 1) - 1);
    }
    // Hot atmospheres are bluer than their blackbody, and cool ones are clearest at 1.6 micron.
    double colourKelvin = kelvin * (1 + 0.3 * edge(kelvin, 8000, 700, 0));
    return blackbody(a, colourKelvin) * Math.exp(-depth) * bump(a, 16_500, 0.2, 0.25 * metalDepth);
  }

  /** The optical depth of titanium oxide, relative to that of its deepest band. */
  static double oxideBands(double a) {
    return Stream.of(OXIDE_BANDS)
        .mapToDouble(band -> band[1] * (bump(a, band[0], 0.025, 1) - 1))
        .sum();
  }

  public static List<Template> quasars() {
    return List.of(
        quasar("quasar_blue", -1.9, 0, 0),
        quasar("quasar", -1.55, 0, 0),
        quasar("quasar_soft", -1.55, 0.05, 0.1),
        quasar("quasar_red", -1.55, 0.12, 0.1),
        quasar("quasar_dusty", -1.55, 0.25, 0.2),
        quasar("seyfert", -1.55, 0.03, 0.6),
        quasar("seyfert_faint", -1.55, 0.08, 2));
  }

  /** A disc of the given slope in f_lambda, hot dust, and a host's share at 5500 Angstrom. */
  private static Template quasar(String name, double slope, double ebv, double host) {
    Curve disc =
        Curve.of(
            Shapes.logSpaced(300, 3e5, 0.02),
            a ->
                Math.pow(a / 5500, slope)
                    * Math.min(1, Math.pow(a / 1100, 1.3))
                    * bump(a, 2900, 0.2, 0.2));
    List<EmissionLine> lines =
        Stream.of(BROAD_LINES)
            .map(line -> new EmissionLine(line[0], line[1] * disc.at(line[0]), 0.02))
            .toList();
    return new Template(
        name,
        EmissionLine.addTo(disc, lines)
            .map(
                (a, nucleus) ->
                    nucleus * Magnitudes.fluxRatio(ebv * (DustLaw.SMC.k(a) - DustLaw.SMC.k(5500)))
                        + 0.13 * blackbody(a, 1300) / blackbody(22_000, 1300)
                        + 0.03 * blackbody(a, 450) / blackbody(64_000, 450)
                        + host * blackbody(a, 4700) * edge(a, 3990, 40, 0.5)));
  }
}
