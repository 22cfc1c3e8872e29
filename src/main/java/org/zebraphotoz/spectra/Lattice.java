package org.zebraphotoz.spectra;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A stretch of the one set of rest-wavelength bins, even in ln(wavelength), on which spectra are
 * averaged. Averaging, unlike sampling, keeps the flux of emission lines.
 *
 * @param first the index of the first bin, which starts at exp(first * STEP) Angstrom
 */
public record Lattice(int first, int size) {
  /** The width of a bin in ln(wavelength): 300 km/s. */
  public static final double STEP = 0.001;

  public static Lattice covering(double fromA, double toA) {
    int first = (int) Math.floor(Math.log(fromA) / STEP);
    return new Lattice(first, (int) Math.floor(Math.log(toA) / STEP) + 1 - first);
  }

  public double[] edgesA() {
    return IntStream.rangeClosed(0, size).mapToDouble(k -> Math.exp((first + k) * STEP)).toArray();
  }

  public double[] centresA() {
    return IntStream.range(0, size).mapToDouble(k -> Math.exp((first + k + 0.5) * STEP)).toArray();
  }

  /** The mean of a curve over each bin. */
  public double[] average(Curve curve) {
    double[] edgesA = edgesA();
    double[] means = curve.areasBetween(edgesA);
    Arrays.setAll(means, k -> means[k] / (edgesA[k + 1] - edgesA[k]));
    return means;
  }
}
