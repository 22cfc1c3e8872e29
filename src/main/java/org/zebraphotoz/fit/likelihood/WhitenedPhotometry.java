package org.zebraphotoz.fit.likelihood;

/**
 * One object's calibrated photometry in units of its errors, without its missing bands. Nothing in
 * it depends on the catalogue's flux unit, so single precision neither underflows nor overflows.
 *
 * @param bands the measured and undetected bands, then the upper limits
 * @param signals flux over error
 * @param weights what a model flux is multiplied by: {@code unitUjy} over the error
 * @param gaussianCount how many of the bands are not upper limits
 * @param unitUjy the smallest error, in which amplitudes are counted
 * @param power the sum of squared signals: the paper's F_OO
 * @param temperatureFactor on the likelihood's temperature, for this object alone
 */
public record WhitenedPhotometry(
    int[] bands,
    double[] signals,
    double[] weights,
    int gaussianCount,
    double unitUjy,
    double power,
    double temperatureFactor) {
  /** Beyond these, single precision cannot hold chi-square to 0.05. */
  private static final double MAX_RIGID_POWER = 2e10;

  private static final double MAX_SCATTER_POWER = 1e6;
  private static final double MIN_LEADING_WEIGHT = 1e-6;

  public static WhitenedPhotometry of(Photometry calibrated) {
    return of(calibrated, 1);
  }

  public static WhitenedPhotometry of(Photometry calibrated, double temperatureFactor) {
    Measurement[] kinds = calibrated.kinds();
    int[] bands = new int[calibrated.usableCount()];
    int gaussianCount = 0;
    int limitsFrom = bands.length;
    double unitUjy = Double.POSITIVE_INFINITY;
    for (int b = 0; b < kinds.length; b++) {
      if (kinds[b].isGaussian()) {
        bands[gaussianCount++] = b;
        unitUjy = calibrated.errorUjy()[b] < unitUjy ? calibrated.errorUjy()[b] : unitUjy;
      } else if (kinds[b] == Measurement.UPPER_LIMIT) {
        bands[--limitsFrom] = b;
      }
    }
    double[] signals = new double[bands.length];
    double[] weights = new double[bands.length];
    double power = 0;
    for (int i = 0; i < bands.length; i++) {
      double inverseError = 1 / calibrated.errorUjy()[bands[i]];
      signals[i] = calibrated.fluxUjy()[bands[i]] * inverseError;
      weights[i] = unitUjy * inverseError;
      power += i < gaussianCount ? signals[i] * signals[i] : 0;
    }
    return new WhitenedPhotometry(
        bands, signals, weights, gaussianCount, unitUjy, power, temperatureFactor);
  }

  public int count() {
    return bands.length;
  }

  public boolean hasLimits() {
    return gaussianCount < bands.length;
  }

  /** Whether the single-precision kernels can be trusted with it. */
  public boolean suitsFloat(boolean scatter) {
    int leading = 0;
    for (int i = 1; i < gaussianCount; i++) {
      leading = signals[i] > signals[leading] ? i : leading;
    }
    return power < (scatter ? MAX_SCATTER_POWER : MAX_RIGID_POWER)
        && weights[leading] > MIN_LEADING_WEIGHT;
  }

  /** A weight in single precision; negligible ones are zero, since subnormal floats are slow. */
  public float floatWeight(int i) {
    return weights[i] < 1e-12 ? 0 : (float) weights[i];
  }
}
