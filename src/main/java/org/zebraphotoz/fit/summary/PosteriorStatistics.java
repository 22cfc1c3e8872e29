package org.zebraphotoz.fit.summary;

import org.jspecify.annotations.Nullable;

/**
 * Summaries of the posterior.
 *
 * @param mapZ with {@code mapTemplate}, the most probable cell
 * @param peakZ the mode of p(z), as {@code peakType} is that of p(type)
 * @param second the highest peak other than the one that the estimate is on; null if there is none
 * @param odds the probability near the estimate
 * @param pit the probability below the true redshift; NaN if that is not known
 */
public record PosteriorStatistics(
    double mapZ,
    int mapTemplate,
    double peakZ,
    double peakType,
    double meanZ,
    double medianZ,
    @Nullable Peak second,
    double odds,
    double pit) {
  /** A peak of p(z), the probability that it holds, and its most probable template. */
  public record Peak(double z, double probability, int template) {}
}
