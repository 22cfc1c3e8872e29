package org.zebraphotoz.model.template;

import static org.zebraphotoz.spectra.Shapes.blackbody;
import static org.zebraphotoz.spectra.Shapes.bump;
import static org.zebraphotoz.spectra.Shapes.edge;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.Shapes;
import org.zebraphotoz.support.Text;

/**
 * The project's own analytic dwarfs and cool giants, with scatter: right in broad bands, not in
 * detail. Each is a blackbody under a few sources of opacity, whose strengths were fitted to the
 * broad-band colours of 24 stars of Pickles (1998, PASP 110, 863).
 */
public final class StellarLocus {
  private static final double[] WAVELENGTHS_A = Shapes.logSpaced(900, 3e5, 0.01);

  private StellarLocus() {}

  /** Even in 1 / T, and so nearly even in colour. */
  public static List<Template> stars() {
    return Stream.concat(
            temperatures(40_000, 3100, 52).mapToObj(kelvin -> star(kelvin, false)),
            temperatures(3900, 3000, 6).mapToObj(kelvin -> star(kelvin, true)))
        .toList();
  }

  private static DoubleStream temperatures(double hottestK, double coolestK, int count) {
    return IntStream.range(0, count)
        .mapToDouble(
            i ->
                10
                    * Math.rint(
                        0.1 / (1 / hottestK + (1 / coolestK - 1 / hottestK) * i / (count - 1))));
  }

  private static Template star(double kelvin, boolean giant) {
    double coolDwarf = giant ? 0 : below(kelvin, 3900, 250);
    double balmer = bump(kelvin, 9300, kelvin > 9300 ? 0.6 : 0.25, 1.16) - 1;
    double metals = 0.93 * below(kelvin, 5300, 700) * (1 - 0.15 * coolDwarf);
    double oxides = 2.02 * below(kelvin, giant ? 3100 : 3440, 260);
    double hydrogenIon = 0.18 * below(kelvin, 9000, 1000);
    // Hot atmospheres are bluer than their blackbody.
    double colourKelvin = kelvin * (1 + 0.35 * edge(kelvin, 8000, 700, 0));
    DoubleUnaryOperator molecules =
        a ->
            oxides
                * (StarAndQuasarTemplates.oxideBands(a) + (giant ? 0 : 0.91 * below(a, 7200, 300)));
    Curve spectrum =
        Curve.of(
            WAVELENGTHS_A,
            a ->
                blackbody(a, colourKelvin)
                    * Math.exp(
                        -balmer * balmerJump(a)
                            - metals * blanketing(a)
                            - molecules.applyAsDouble(a)
                            - hydrogenIon * hydrogenIon(a)
                            - 0.64 * coolDwarf * below(a, 5300, 300)));
    // Stars of one temperature differ in metallicity, in reddening, and in gravity.
    return ClassScatter.with(
        new Template((giant ? "giant_" : "star_") + Text.number(kelvin) + "K", spectrum),
        List.of(
            a -> (0.1 + 0.15 * metals) * Math.min(3, blanketing(a)),
            a -> 0.05 * (Math.min(2, 5500 / a) - 1) + 0.03 * hydrogenIon(a),
            a ->
                0.25 * balmer * balmerJump(a)
                    + 0.1 * molecules.applyAsDouble(a)
                    + 0.05 * edge(a, 15_000, 2000, 0)));
  }

  private static double balmerJump(double a) {
    return below(a, 3780, 50) * Math.min(1, Math.pow(a / 3650, 2));
  }

  /** The lines of metals, with calcium and cyanogen near 3850 Angstrom. */
  private static double blanketing(double a) {
    return 0.76 * (bump(a, 3850, 0.04, 1) - 1)
        + Math.pow(3600 / a, 7.4) / (1 + Math.pow(2590 / a, 7.4));
  }

  /** The opacity of H-, which peaks at 8500 Angstrom. */
  private static double hydrogenIon(double a) {
    return bump(a, 8500, 0.45, 1) - 1;
  }

  /** A smooth step from 1 down to 0. */
  private static double below(double value, double edge, double width) {
    return 1 - edge(value, edge, width, 0);
  }
}
