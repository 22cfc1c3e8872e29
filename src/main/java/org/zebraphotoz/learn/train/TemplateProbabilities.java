package org.zebraphotoz.learn.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * p(template | z, magnitude) as a Nadaraya-Watson estimate: the responsibilities, smoothed by a
 * Gaussian kernel in ln(1 + z) and magnitude, over their sum. Immutable.
 */
final class TemplateProbabilities {
  private static final double STEP_X = 0.02;

  /**
   * The kernel for a sample of 3,000; it narrows as the sixth root of the size, by Scott's rule in
   * two dimensions.
   */
  private static final double WIDTH_X = 0.05;

  private static final double WIDTH_MAG = 0.5;

  /** The fallback counts as this many galaxies, and so rules where few are near. */
  private static final double FALLBACK_PSEUDO_COUNT = 2;

  private final List<Histogram> counts = new ArrayList<>();

  TemplateProbabilities(List<TrainingSet.Row> rows, double[][] responsibilities) {
    double lastX = rows.stream().mapToDouble(TrainingSet.Row::x).max().orElseThrow() + 1;
    double bandwidthFactor = bandwidthFactor(rows);
    for (int t = 0; t < responsibilities[0].length; t++) {
      Histogram histogram = new Histogram(STEP_X, lastX);
      for (int i = 0; i < rows.size(); i++) {
        histogram.add(
            rows.get(i).x(), rows.get(i).mag(), rows.get(i).weight() * responsibilities[i][t]);
      }
      counts.add(histogram.smooth(bandwidthFactor * WIDTH_X, bandwidthFactor * WIDTH_MAG));
    }
  }

  /** What kernel widths that suit 3,000 galaxies are multiplied by for these. */
  static double bandwidthFactor(List<TrainingSet.Row> rows) {
    return Math.max(
        0.6,
        Math.min(
            2, Math.pow(3000 / rows.stream().mapToDouble(TrainingSet.Row::weight).sum(), 1.0 / 6)));
  }

  /** The probabilities, falling back on equal ones. */
  double[] at(double x, double mag) {
    double[] equal = new double[counts.size()];
    Arrays.fill(equal, 1.0 / equal.length);
    return at(x, mag, equal);
  }

  /** The probabilities, falling back on others that sum to 1. */
  double[] at(double x, double mag, double[] fallback) {
    double[] probabilities = new double[counts.size()];
    double total = 0;
    for (int t = 0; t < probabilities.length; t++) {
      probabilities[t] = counts.get(t).at(x, mag) + FALLBACK_PSEUDO_COUNT * fallback[t];
      total += probabilities[t];
    }
    for (int t = 0; t < probabilities.length; t++) {
      probabilities[t] /= total;
    }
    return probabilities;
  }
}
