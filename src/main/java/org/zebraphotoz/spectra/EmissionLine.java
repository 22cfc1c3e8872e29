package org.zebraphotoz.spectra;

import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A line, drawn as a triangle.
 *
 * @param flux its area, in a spectrum's f_lambda times Angstrom
 * @param halfWidth half its base, as a share of its wavelength
 */
public record EmissionLine(double wavelengthA, double flux, double halfWidth) {
  /** About 300 km/s. */
  private static final double NARROW = 0.001;

  public EmissionLine(double wavelengthA, double flux) {
    this(wavelengthA, flux, NARROW);
  }

  /** A spectrum with lines added, where it reaches them. */
  public static Curve addTo(Curve spectrum, List<EmissionLine> lines) {
    double[] cornersA =
        lines.stream()
            .flatMapToDouble(
                line ->
                    DoubleStream.of(-1, 0, 1)
                        .map(side -> line.wavelengthA * (1 + side * line.halfWidth)))
            .toArray();
    return spectrum
        .refined(cornersA)
        .map((a, value) -> value + lines.stream().mapToDouble(line -> line.at(a)).sum());
  }

  private double at(double a) {
    double halfA = halfWidth * wavelengthA;
    return flux / halfA * Math.max(0, 1 - Math.abs(a - wavelengthA) / halfA);
  }
}
