package org.zebraphotoz.learn.train;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** p(template | redshift, magnitude), as a kernel estimate. Immutable. */
final class TemplateProbabilities {
  private static final double STEP_X = 0.02;

  /**
   * The kernel for a sample of 3,000; it narrows as the sixth root of the size, as usual in 2-D.
   */
  private static final double WIDTH_X = 0.05;

  private static final double WIDTH_MAG = 0.5;

  /** How many galaxies' worth of belief there is in a fallback, where few are near. */
  private static final double FALLBACK_WEIGHT = 2;

  private final List<Histogram> counts = new ArrayList<>();

  TemplateProbabilities(List<TrainingSet.Row> rows, double[][] responsibilities) {
    double lastX = rows.stream().mapToDouble(TrainingSet.Row::x).max().orElseThrow() + 1;
    double widening = widening(rows);
    for (int t = 0; t < responsibilities[0].length; t++) {
      Histogram histogram = new Histogram(STEP_X, lastX);
      for (int i = 0; i < rows.size(); i++) {
        histogram.add(
            rows.get(i).x(), rows.get(i).mag(), rows.get(i).weight() * responsibilities[i][t]);
      }
      counts.add(histogram.smooth(widening * WIDTH_X, widening * WIDTH_MAG));
    }
  }

  /** What kernel widths that suit 3,000 galaxies are multiplied by for these. */
  static double widening(List<TrainingSet.Row> rows) {
    return Math.max(
        0.6,
        Math.min(
            2, Math.pow(3000 / rows.stream().mapToDouble(TrainingSet.Row::weight).sum(), 1.0 / 6)));
  }

  /** The odds, falling back on equal ones. */
  double[] at(double x, double mag) {
    double[] equal = new double[counts.size()];
    Arrays.fill(equal, 1.0 / equal.length);
    return at(x, mag, equal);
  }

  /** The odds, falling back on others that sum to 1. */
  double[] at(double x, double mag, double[] fallback) {
    double[] odds = new double[counts.size()];
    double total = 0;
    for (int t = 0; t < odds.length; t++) {
      odds[t] = counts.get(t).at(x, mag) + FALLBACK_WEIGHT * fallback[t];
      total += odds[t];
    }
    for (int t = 0; t < odds.length; t++) {
      odds[t] /= total;
    }
    return odds;
  }
}
