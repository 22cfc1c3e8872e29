package org.zebraphotoz.learn.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.zebraphotoz.learn.Histogram;

/**
 * p(template | z, magnitude) as a Nadaraya-Watson estimate: the responsibilities, smoothed by a
 * Gaussian kernel in ln(1 + z) and magnitude or luminosity, over their sum. Immutable.
 */
public final class TemplateProbabilities {
  private static final double STEP_X = 0.02;

  /** Nearer than this, a redshift is no distance. */
  private static final double NEAREST_Z = 0.003;

  /** The fallback counts as this many galaxies, and so rules where few are near. */
  private static final double FALLBACK_PSEUDO_COUNT = 2;

  private final List<Histogram> counts = new ArrayList<>();
  private final Kernel kernel;

  /**
   * The sigmas of the kernel.
   *
   * @param byLuminosity whether magnitudes are first moved to z = 1 by Hubble's law. Types follow
   *     luminosity more closely than magnitude, so the kernel can then be far wider in redshift.
   */
  public record Kernel(double widthX, double widthMag, boolean byLuminosity) {
    /** It narrows as the sixth root of the sample's size, by Scott's rule in two dimensions. */
    public static Kernel local(List<TrainingSet.Row> rows) {
      double factor = bandwidthFactor(rows);
      return new Kernel(factor * 0.05, factor * 0.5, false);
    }

    double magnitude(double x, double mag) {
      return byLuminosity ? mag - 5 * Math.log10(Math.max(NEAREST_Z, Math.expm1(x))) : mag;
    }
  }

  public TemplateProbabilities(
      List<TrainingSet.Row> rows, double[][] responsibilities, Kernel kernel) {
    this.kernel = kernel;
    double lastX = rows.stream().mapToDouble(TrainingSet.Row::x).max().orElseThrow() + 1;
    double[] mags =
        rows.stream().mapToDouble(row -> kernel.magnitude(row.x(), row.mag())).toArray();
    for (int t = 0; t < responsibilities[0].length; t++) {
      Histogram histogram = new Histogram(Math.max(STEP_X, kernel.widthX() / 5), lastX);
      for (int i = 0; i < rows.size(); i++) {
        histogram.add(rows.get(i).x(), mags[i], rows.get(i).weight() * responsibilities[i][t]);
      }
      counts.add(histogram.smooth(kernel.widthX(), kernel.widthMag()));
    }
  }

  /** What kernel widths that suit 3,000 galaxies are multiplied by for these. */
  public static double bandwidthFactor(List<TrainingSet.Row> rows) {
    return Math.max(
        0.6,
        Math.min(
            2, Math.pow(3000 / rows.stream().mapToDouble(TrainingSet.Row::weight).sum(), 1.0 / 6)));
  }

  /** The probabilities, falling back on equal ones. */
  public double[] at(double x, double mag) {
    double[] equal = new double[counts.size()];
    Arrays.fill(equal, 1.0 / equal.length);
    return at(x, mag, equal);
  }

  /** The probabilities, falling back on others that sum to 1. */
  public double[] at(double x, double mag, double[] fallback) {
    double[] probabilities = new double[counts.size()];
    double total = 0;
    double kernelMag = kernel.magnitude(x, mag);
    for (int t = 0; t < probabilities.length; t++) {
      probabilities[t] = counts.get(t).at(x, kernelMag) + FALLBACK_PSEUDO_COUNT * fallback[t];
      total += probabilities[t];
    }
    for (int t = 0; t < probabilities.length; t++) {
      probabilities[t] /= total;
    }
    return probabilities;
  }
}
