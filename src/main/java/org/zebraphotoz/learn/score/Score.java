package org.zebraphotoz.learn.score;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.zebraphotoz.support.Interval;
import org.zebraphotoz.support.Quantiles;
import org.zebraphotoz.support.Text;

/**
 * Accuracy and calibration of a set of redshifts, with d = (z_phot - z_spec) / (1 + z_spec). Shares
 * run from 0 to 1, and a measure whose input is missing is NaN.
 *
 * @param outliers the share with |d| above 0.15, failed fits included
 * @param bias the median of d
 * @param pitDistance the Kolmogorov-Smirnov distance of the PIT from a uniform distribution
 */
public record Score(
    int count,
    int failed,
    double sigmaNmad,
    double outliers,
    double bias,
    Clipped clipped,
    double coverage68,
    double coverage95,
    double pitDistance,
    double cdeLoss) {
  public static final double OUTLIER_DEVIATION = 0.15;

  static final double CLIP_SIGMAS = 5;

  /** What is left of d after iterated 5-sigma clipping, and the share that was cut. */
  public record Clipped(double sigma, double mean, double share) {}

  public static Score of(List<RedshiftComparison> comparisons) {
    double[] d = comparisons.stream().mapToDouble(RedshiftComparison::deviation).toArray();
    return new Score(
        d.length,
        (int) Arrays.stream(d).filter(Double::isInfinite).count(),
        Quantiles.sigma(d),
        Arrays.stream(d).filter(each -> Math.abs(each) > OUTLIER_DEVIATION).count()
            / (double) d.length,
        Quantiles.median(d),
        clip(d),
        coverage(comparisons, RedshiftComparison::within68),
        coverage(comparisons, RedshiftComparison::within95),
        distanceFromUniform(
            comparisons.stream()
                .mapToDouble(RedshiftComparison::pit)
                .filter(Double::isFinite)
                .sorted()
                .toArray()),
        comparisons.stream()
            .mapToDouble(RedshiftComparison::cdeLoss)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN));
  }

  /** The main measures in one line. */
  public String summary() {
    return Text.format(
        "sigma_NMAD %.4f, outliers %.1f%%, bias %+.4f, inside the 68%% and 95%% intervals %.1f%%"
            + " and %.1f%%",
        sigmaNmad, 100 * outliers, bias, 100 * coverage68, 100 * coverage95);
  }

  private static Clipped clip(double[] all) {
    double[] kept = Arrays.stream(all).filter(Double::isFinite).toArray();
    while (true) {
      double mean = Arrays.stream(kept).average().orElse(Double.NaN);
      double sigma =
          Math.sqrt(
              Arrays.stream(kept).map(d -> (d - mean) * (d - mean)).average().orElse(Double.NaN));
      double[] inside =
          Arrays.stream(kept).filter(d -> Math.abs(d - mean) <= CLIP_SIGMAS * sigma).toArray();
      if (inside.length == kept.length) {
        return new Clipped(sigma, mean, 1 - kept.length / (double) all.length);
      }
      kept = inside;
    }
  }

  private static double coverage(
      List<RedshiftComparison> comparisons, Function<RedshiftComparison, Interval> interval) {
    if (comparisons.stream()
        .allMatch(comparison -> Double.isNaN(interval.apply(comparison).low()))) {
      return Double.NaN;
    }
    return comparisons.stream()
            .filter(comparison -> interval.apply(comparison).contains(comparison.zSpec()))
            .count()
        / (double) comparisons.size();
  }

  private static double distanceFromUniform(double[] sorted) {
    double n = sorted.length;
    return IntStream.range(0, sorted.length)
        .mapToDouble(i -> Math.max(sorted[i] - i / n, (i + 1) / n - sorted[i]))
        .max()
        .orElse(Double.NaN);
  }
}
