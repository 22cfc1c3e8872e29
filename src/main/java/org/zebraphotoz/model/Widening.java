package org.zebraphotoz.model;

/**
 * How intervals widen beyond the magnitudes that a model was trained on: by a factor of 1 + slope
 * times the magnitudes beyond, and at most 3.
 *
 * @param referenceA the pivot wavelength at which the magnitudes, calibrated AB, are measured
 */
public record Widening(
    double referenceA, double brightMag, double brightSlope, double faintMag, double faintSlope) {
  private static final double GREATEST_FACTOR = 3;

  /** What the likelihood's temperature is multiplied by: the square of that factor. */
  public double temperatureFactor(double mag) {
    double factor =
        Math.min(
            GREATEST_FACTOR,
            1
                + brightSlope * Math.max(0, brightMag - mag)
                + faintSlope * Math.max(0, mag - faintMag));
    return factor * factor;
  }
}
