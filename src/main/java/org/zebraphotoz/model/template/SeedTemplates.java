package org.zebraphotoz.model.template;

import static org.zebraphotoz.spectra.Shapes.blackbody;
import static org.zebraphotoz.spectra.Shapes.bump;
import static org.zebraphotoz.spectra.Shapes.edge;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.DustLaw;
import org.zebraphotoz.spectra.EmissionLine;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.spectra.Shapes;

/**
 * The project's own analytic galaxy spectra, from red to blue. Each mixes an old, a post-starburst
 * and a young population, and adds dust and emission lines. They are a start for training, and what
 * remains at wavelengths that no training galaxy was seen at.
 */
public final class SeedTemplates {
  private static final double LYMAN_LIMIT_A = 912;
  private static final double FAR_ULTRAVIOLET_A = 1500;
  private static final double H_ALPHA_A = 6564.6;

  /**
   * Population shares are of the light at 5500 Angstrom before dust.
   *
   * @param excitation [O III] 5008 over H beta
   */
  private record Mix(
      String name,
      double old,
      double post,
      double young,
      double ebv,
      double alphaWidthA,
      double excitation,
      double lymanWidthA) {}

  private static final List<Mix> MIXES =
      List.of(
          new Mix("passive", 1, 0, 0, 0, 0, 0, 0),
          new Mix("early", 0.80, 0.18, 0.02, 0.04, 3, 0.5, 0),
          new Mix("dusty", 0.20, 0.35, 0.45, 0.55, 40, 0.5, 0),
          new Mix("bulge", 0.50, 0.32, 0.18, 0.22, 18, 0.5, 0),
          new Mix("spiral", 0.35, 0.37, 0.28, 0.18, 30, 0.7, 0),
          new Mix("disc", 0.24, 0.40, 0.36, 0.13, 50, 1.2, 0),
          new Mix("irregular", 0.14, 0.40, 0.46, 0.07, 80, 2, 0),
          new Mix("starburst", 0.05, 0.20, 0.75, 0.17, 150, 3, 0),
          new Mix("blue", 0.03, 0.17, 0.80, 0.06, 250, 4, 15),
          new Mix("extreme", 0, 0.03, 0.97, 0.02, 800, 6, 60));

  private SeedTemplates() {}

  public static List<Template> templates() {
    double[] wavelengthsA =
        Stream.of(
                new double[] {LYMAN_LIMIT_A - 2},
                Shapes.logSpaced(LYMAN_LIMIT_A, 3500, 0.02),
                Shapes.logSpaced(3600, 4400, 0.005),
                Shapes.logSpaced(4500, 30_000, 0.02),
                Shapes.logSpaced(32_000, 3e5, 0.06))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    return MIXES.stream()
        .map(mix -> new Template(mix.name(), spectrum(mix, wavelengthsA)))
        .toList();
  }

  private static Curve spectrum(Mix mix, double[] wavelengthsA) {
    Curve stars =
        Curve.of(
            wavelengthsA,
            a ->
                a < LYMAN_LIMIT_A
                    ? 0
                    : mix.old() * old(a) + mix.post() * post(a) + mix.young() * young(a));
    return EmissionLine.addTo(stars, lines(mix, stars))
        .map((a, value) -> value * Magnitudes.fluxRatio(mix.ebv() * attenuation(a)));
  }

  /** Calzetti's law, but levelling off in the far ultraviolet, where its cubic is extrapolated. */
  private static double attenuation(double a) {
    return DustLaw.CALZETTI.k(Math.max(a, FAR_ULTRAVIOLET_A))
        + 0.7 * Math.max(0, 1e4 / a - 1e4 / FAR_ULTRAVIOLET_A);
  }

  /** Cool giants and dwarfs, their metal breaks, and a faint ultraviolet upturn. */
  private static double old(double a) {
    double light = 0.28 * blackbody(a, 3400) + 0.72 * blackbody(a, 5200);
    double breaks = edge(a, 3990, 35, 0.58) * edge(a, 3150, 150, 0.65) * edge(a, 2750, 110, 0.45);
    return light * breaks * bump(a, 5170, 0.02, -0.1) * coolStarBands(a) + 0.002 * young(a);
  }

  /** A stars with their Balmer break, and the giants of the same age. */
  private static double post(double a) {
    return 0.80 * blackbody(a, 9500) * edge(a, 3800, 55, 0.38) * edge(a, 1600, 150, 0.1)
        + 0.20 * blackbody(a, 4000) * coolStarBands(a);
  }

  /**
   * O and B stars: an ultraviolet slope of -2.4, the lines of their winds, and the Lyman series.
   */
  private static double young(double a) {
    double hot =
        Math.pow(a / 5500, -2.4)
            * Math.pow((1 + Math.pow(a / 7000, 2)) / (1 + Math.pow(5500 / 7000.0, 2)), -0.6);
    return 0.95 * hot * edge(a, 3750, 60, 0.75) * edge(a, 980, 50, 0.7) * bump(a, 1450, 0.08, -0.06)
        + 0.05 * blackbody(a, 3600);
  }

  /** The minimum of H- opacity at 1.6 micron, and carbon monoxide beyond 2.3. */
  private static double coolStarBands(double a) {
    return bump(a, 16_000, 0.18, 0.25) * edge(a, 23_500, 1200, 1.35) / 1.35;
  }

  private static List<EmissionLine> lines(Mix mix, Curve stars) {
    double alpha = 1.3 * mix.alphaWidthA() * stars.at(H_ALPHA_A);
    double beta = alpha / 2.86;
    double nitrogen = 0.6 / (1 + mix.excitation() * mix.excitation());
    return List.of(
        new EmissionLine(1217.5, mix.lymanWidthA() * stars.at(1250)),
        new EmissionLine(3728.5, beta * (mix.excitation() > 5 ? 1.2 : 2.6)),
        new EmissionLine(3869.9, beta * 0.08 * mix.excitation()),
        new EmissionLine(4102.9, beta * 0.2),
        new EmissionLine(4341.7, beta * 0.4),
        new EmissionLine(4862.7, beta),
        new EmissionLine(4960.3, beta * mix.excitation() / 3),
        new EmissionLine(5008.2, beta * mix.excitation()),
        new EmissionLine(H_ALPHA_A, alpha),
        new EmissionLine(6585.3, alpha * nitrogen),
        new EmissionLine(6725, alpha * (0.1 + nitrogen / 2)),
        new EmissionLine(9533, alpha * 0.15),
        new EmissionLine(18_756, alpha * 0.12));
  }
}
