package org.zebraphotoz.fit;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.summary.ConfidenceRegion;
import org.zebraphotoz.fit.summary.PosteriorStatistics;
import org.zebraphotoz.fit.summary.RedshiftEstimate;
import org.zebraphotoz.model.TrainingRange;

/**
 * All that is known of one object. It shares no memory with the fitter.
 *
 * @param flags the bits of {@link Flag}
 * @param result null if the object could not be fitted
 */
public record Fit(int usableBands, int flags, @Nullable Result result, FitDetails details) {
  /**
   * What a successful fit gives.
   *
   * @param atEstimate the fit at the estimate's redshift
   * @param best the best grid cell
   * @param posterior null in a maximum-likelihood fit
   */
  public record Result(
      RedshiftEstimate estimate,
      Solution atEstimate,
      Solution best,
      ConfidenceRegion oneSigma,
      ConfidenceRegion twoSigma,
      @Nullable PosteriorStatistics posterior,
      Set<TrainingRange.Side> outsideTraining) {}

  /**
   * The ways in which the object lies outside the model's training range; empty without flag 32.
   */
  public Set<TrainingRange.Side> outsideTraining() {
    return result == null ? Set.of() : result.outsideTraining();
  }
}
