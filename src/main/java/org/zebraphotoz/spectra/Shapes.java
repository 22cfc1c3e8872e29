package org.zebraphotoz.spectra;

import java.util.stream.IntStream;

/** The pieces that analytic spectra are built from. */
public final class Shapes {
  private static final double SECOND_RADIATION_CONSTANT_A_K = 1.438777e8;

  private Shapes() {}

  /** Wavelengths that are even in their logarithm, from the first to just past the last. */
  public static double[] logSpaced(double fromA, double toA, double lnStep) {
    int steps = (int) Math.ceil(Math.log(toA / fromA) / lnStep);
    return IntStream.rangeClosed(0, steps).mapToDouble(i -> fromA * Math.exp(i * lnStep)).toArray();
  }

  /** A blackbody's f_lambda, relative to that at 5500 Angstrom. */
  public static double blackbody(double wavelengthA, double kelvin) {
    double scaleA = SECOND_RADIATION_CONSTANT_A_K / kelvin;
    return Math.pow(5500 / wavelengthA, 5)
        * Math.expm1(scaleA / 5500)
        / Math.expm1(scaleA / wavelengthA);
  }

  /** A smooth step from {@code blueFactor} well below an edge to 1 well above it. */
  public static double edge(double wavelengthA, double edgeA, double widthA, double blueFactor) {
    return blueFactor + (1 - blueFactor) / (1 + Math.exp((edgeA - wavelengthA) / widthA));
  }

  /** A factor of 1 + height at a centre, falling to 1 as a Gaussian in ln(wavelength). */
  public static double bump(double wavelengthA, double centreA, double lnWidth, double height) {
    double u = Math.log(wavelengthA / centreA) / lnWidth;
    return 1 + height * Math.exp(-0.5 * u * u);
  }
}
