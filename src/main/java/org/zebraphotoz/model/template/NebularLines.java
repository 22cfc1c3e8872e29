package org.zebraphotoz.model.template;

import java.util.List;
import java.util.stream.DoubleStream;
import org.zebraphotoz.spectra.Curve;
import org.zebraphotoz.spectra.EmissionLine;
import org.zebraphotoz.spectra.Light;

/**
 * The emission lines that a template's ultraviolet light implies (Ilbert et al. 2009, ApJ 690,
 * 1236, after Kennicutt 1998): the flux of [O II] is 1e13 Hz times f_nu at 2300 Angstrom, and the
 * other lines have fixed ratios to it.
 */
public final class NebularLines {
  /** The flux of the [O II] doublet over f_nu at 2300 Angstrom. */
  private static final double OXYGEN_HZ = 1.0e13;

  /** Redder than this in NUV - r, the ultraviolet comes from old stars, which ionise nothing. */
  private static final double REDDEST_MAG = 4;

  /** An equivalent width above this is taken for a line, and not a feature of the continuum. */
  private static final double LEAST_WIDTH_A = 8;

  /** Fluxes relative to the doublet's. */
  private static final List<EmissionLine> RATIOS =
      List.of(
          new EmissionLine(1215.67, 1),
          new EmissionLine(3726.0, 0.5),
          new EmissionLine(3728.8, 0.5),
          new EmissionLine(4861.3, 0.61),
          new EmissionLine(4958.9, 0.13),
          new EmissionLine(5006.8, 0.36),
          new EmissionLine(6562.8, 1.77));

  private NebularLines() {}

  /** Whether a spectrum forms stars and yet shows neither H alpha nor [O III]. */
  public static boolean areMissingFrom(Curve spectrum) {
    double colourMag = 2.5 * Math.log10(fnu(spectrum, 6200, 600) / fnu(spectrum, 2300, 200));
    return colourMag < REDDEST_MAG
        && !(equivalentWidthA(spectrum, 6563) > LEAST_WIDTH_A)
        && !(equivalentWidthA(spectrum, 5007) > LEAST_WIDTH_A);
  }

  /** The lines alone, on the spectrum's scale. */
  public static Curve of(Curve spectrum) {
    double oxygen = OXYGEN_HZ * fnu(spectrum, 2300, 200);
    return EmissionLine.addTo(
        new Curve(new double[] {spectrum.firstA(), spectrum.lastA()}, new double[2]),
        RATIOS.stream()
            .map(line -> new EmissionLine(line.wavelengthA(), oxygen * line.flux()))
            .toList());
  }

  /** Exact for a spectrum that is flat in f_nu. */
  private static double fnu(Curve spectrum, double centreA, double halfWidthA) {
    double fromA = centreA - halfWidthA;
    double toA = centreA + halfWidthA;
    return spectrum.areasBetween(new double[] {fromA, toA})[0]
        / (Light.SPEED_A_PER_S / fromA - Light.SPEED_A_PER_S / toA);
  }

  private static double equivalentWidthA(Curve spectrum, double lineA) {
    double[] areas =
        spectrum.areasBetween(
            DoubleStream.of(-300, -200, -60, 60, 200, 300)
                .map(offsetA -> lineA + offsetA)
                .toArray());
    return areas[2] / ((areas[0] + areas[4]) / 200) - 120;
  }
}
