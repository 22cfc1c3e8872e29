package org.zebraphotoz.fit;

import org.jspecify.annotations.Nullable;

/**
 * The result for one object.
 *
 * @param flags the bits of {@link Flag}
 * @param found null if the object could not be fitted
 */
public record Fit(int usableBands, int flags, @Nullable Found found) {
  /**
   * What a successful fit gives.
   *
   * @param atEstimate the fit at the estimate's redshift
   * @param best the best grid cell
   * @param posterior null in a maximum-likelihood fit
   */
  public record Found(
      Estimate estimate,
      Solution atEstimate,
      Solution best,
      Region oneSigma,
      Region twoSigma,
      @Nullable Posterior posterior) {}

  /** The redshift to use, and its 68% and 95% intervals. */
  public record Estimate(double z, Interval within68, Interval within95) {}

  /** The extent of a two-parameter confidence region. */
  public record Region(Interval z, Interval type) {}

  /**
   * Summaries of the posterior.
   *
   * @param second null if there is only one peak
   * @param odds the probability near the estimate
   */
  public record Posterior(
      double mapZ,
      int mapMember,
      double peakZ,
      double peakType,
      double meanZ,
      double medianZ,
      @Nullable Peak second,
      double odds) {}

  /** A peak of p(z), the probability that it holds, and its leading member. */
  public record Peak(double z, double probability, int member) {}
}
