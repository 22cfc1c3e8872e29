package org.zebraphotoz.support;

import java.util.Arrays;

/** Sample quantiles, and the robust statistics made of them. Of no values, each is NaN. */
public final class Quantiles {
  /** Turns a Gaussian's median absolute deviation into its sigma. */
  public static final double MAD_TO_SIGMA = 1.4826;

  private Quantiles() {}

  /**
   * Linear between the sorted values, with value i at the share i / (n - 1): definition 7 of
   * Hyndman and Fan (1996, The American Statistician 50, 361).
   */
  public static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return interpolate(sorted, share * (sorted.length - 1));
  }

  /**
   * As {@link #quantile}, with value i at (i + 1/2) / n: their definition 5, for values that each
   * stand for an equal slice of a distribution. The values must be ascending.
   */
  public static double midpointQuantile(double[] sorted, double share) {
    return interpolate(
        sorted, Math.max(1, Math.min(sorted.length, sorted.length * share + 0.5)) - 1);
  }

  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** The normalised median absolute deviation from the median. */
  public static double sigma(double[] values) {
    double median = median(values);
    return MAD_TO_SIGMA
        * median(Arrays.stream(values).map(value -> Math.abs(value - median)).toArray());
  }

  private static double interpolate(double[] sorted, double position) {
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double below = sorted[(int) position];
    double above = sorted[(int) Math.ceil(position)];
    return below == above ? below : below + (position - Math.floor(position)) * (above - below);
  }
}
