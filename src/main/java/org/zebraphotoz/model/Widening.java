package org.zebraphotoz.model;

/**
 * How the width of intervals depends on magnitude, as a factor whose square multiplies the
 * temperature. Over the magnitudes that a model was trained on it is exp(trend (m - pivot)). Beyond
 * them it grows further by 1 + slope times the magnitudes beyond, and that by at most 3.
 *
 * @param referenceA the pivot wavelength at which the magnitudes, calibrated AB, are measured
 */
public record Widening(double referenceA, double pivotMag, double trend, Edge bright, Edge faint) {
  private static final double GREATEST_FACTOR_BEYOND = 3;

  /** An end of the training magnitudes, and the slope beyond it. */
  public record Edge(double mag, double slope) {}

  public Widening withTrend(double replacement) {
    return new Widening(referenceA, pivotMag, replacement, bright, faint);
  }

  public Widening withEdges(Edge newBright, Edge newFaint) {
    return new Widening(referenceA, pivotMag, trend, newBright, newFaint);
  }

  public double temperatureFactor(double mag) {
    double within = Math.max(bright.mag, Math.min(faint.mag, mag));
    double beyond = 1 + (mag < within ? bright.slope : faint.slope) * Math.abs(mag - within);
    double factor =
        Math.exp(trend * (within - pivotMag)) * Math.min(GREATEST_FACTOR_BEYOND, beyond);
    return factor * factor;
  }
}
