package org.zebraphotoz.learn;

import java.util.Arrays;

/** Statistics that a few wild values do not move. */
public final class Robust {
  /** Turns a Gaussian's median absolute deviation into its sigma. */
  private static final double MAD_TO_SIGMA = 1.4826;

  private Robust() {}

  /** The value below which a share of the values lie, interpolated; NaN if there are none. */
  public static double quantile(double[] values, double share) {
    if (values.length == 0) {
      return Double.NaN;
    }
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double position = share * (sorted.length - 1);
    double below = sorted[(int) position];
    double above = sorted[(int) Math.ceil(position)];
    return below == above ? below : below + (position - Math.floor(position)) * (above - below);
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
}
