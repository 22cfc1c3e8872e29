package org.zebraphotoz.learn.score;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.spectra.Magnitudes;
import org.zebraphotoz.support.Quantiles;

/**
 * How a spectroscopic sample stands for a survey. Each of the survey's galaxies is represented by
 * the nearest one with a spectrum, in magnitude and colours (Kremer et al. 2015). It has none like
 * it if that is further away than 99% of the spectroscopic galaxies are from their own nearest.
 *
 * @param nearest for each represented galaxy, the place of its counterpart in the sample
 * @param unrepresented the share of the survey that has no counterpart
 */
public record SurveyMatch(List<Integer> nearest, double unrepresented) {
  private static final double NEAR_SHARE = 0.99;

  /** Bounds the work, which is the product of both sizes. */
  private static final int MOST_COMPARED = 10_000;

  private static final int PROBES = 1000;

  /** A colour tells more of the redshift than a magnitude does. */
  private static final double MAGNITUDE_WEIGHT = 0.5;

  /** Both must be in the same bands, and neither empty. */
  public static SurveyMatch of(List<Photometry> sample, List<Photometry> survey) {
    int stride = 1 + (sample.size() - 1) / MOST_COMPARED;
    double[] softeningUjy =
        IntStream.range(0, survey.get(0).bandCount())
            .mapToDouble(
                b ->
                    Quantiles.median(
                        survey.stream()
                            .filter(each -> each.kinds()[b].isGaussian())
                            .mapToDouble(each -> each.errorUjy()[b])
                            .toArray()))
            .toArray();
    List<double[]> known =
        IntStream.iterate(0, i -> i < sample.size(), i -> i + stride)
            .mapToObj(i -> magnitudes(sample.get(i), softeningUjy))
            .toList();
    double limit =
        Quantiles.quantile(
            IntStream.iterate(0, i -> i < known.size(), i -> i + 1 + known.size() / PROBES)
                .mapToDouble(
                    i -> distance(known.get(i), known.get(nearest(known.get(i), known, i))))
                .toArray(),
            NEAR_SHARE);
    List<Integer> nearest = new ArrayList<>();
    for (Photometry galaxy : survey) {
      double[] mags = magnitudes(galaxy, softeningUjy);
      int found = nearest(mags, known, -1);
      if (distance(mags, known.get(found)) <= limit) {
        nearest.add(found * stride);
      }
    }
    return new SurveyMatch(nearest, 1 - nearest.size() / (double) survey.size());
  }

  /**
   * Asinh magnitudes (Lupton et al. 1999), which stay finite for faint fluxes; NaN where missing.
   */
  private static double[] magnitudes(Photometry photometry, double[] softeningUjy) {
    return IntStream.range(0, softeningUjy.length)
        .mapToDouble(
            b ->
                photometry.kinds()[b].isGaussian()
                    ? Magnitudes.fromUjy(
                        (photometry.fluxUjy()[b]
                                + Math.hypot(photometry.fluxUjy()[b], 2 * softeningUjy[b]))
                            / 2)
                    : Double.NaN)
        .toArray();
  }

  private static int nearest(double[] mags, List<double[]> known, int itself) {
    int best = itself == 0 ? 1 : 0;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < known.size(); i++) {
      double distance = i == itself ? least : distance(mags, known.get(i));
      if (distance < least) {
        least = distance;
        best = i;
      }
    }
    return best;
  }

  /** The variance of the differences, plus their weighted mean squared, over the shared bands. */
  private static double distance(double[] one, double[] other) {
    int shared = 0;
    double sum = 0;
    double squares = 0;
    for (int b = 0; b < one.length; b++) {
      double difference = one[b] - other[b];
      if (!Double.isNaN(difference)) {
        shared++;
        sum += difference;
        squares += difference * difference;
      }
    }
    double mean = sum / shared;
    return shared < Math.min(3, one.length)
        ? Double.POSITIVE_INFINITY
        : (squares - sum * mean) / (shared - 1) + Math.pow(MAGNITUDE_WEIGHT * mean, 2);
  }
}
