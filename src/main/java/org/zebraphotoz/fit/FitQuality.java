package org.zebraphotoz.fit;

import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.model.Model;

/**
 * The chi-square beyond which a fit is poor (Feldmann et al. 2006, section 3.4): the 99% point of
 * the chi-square distribution, or of dof F(dof, tail dof) for a Student-t likelihood. Immutable.
 */
public final class FitQuality {
  /** Redshift, type and amplitude leave no degree of freedom with fewer bands than this. */
  public static final int ENOUGH_BANDS = 4;

  private static final double GOOD_SHARE = 0.99;

  private final double[] thresholds;

  public FitQuality(Model model) {
    LikelihoodShape likelihood = model.likelihood();
    // Trained templates have few types, and chi-square includes their scatter's prior.
    int fitted = model.templates().isTrained() ? 2 : 3;
    thresholds = new double[model.bands().size() + 1];
    for (int bands = 0; bands < thresholds.length; bands++) {
      int dof = Math.max(1, bands - fitted);
      thresholds[bands] =
          likelihood.hasHeavyTails()
              ? dof
                  * new FDistribution(null, dof, likelihood.tailDof())
                      .inverseCumulativeProbability(GOOD_SHARE)
              : new ChiSquaredDistribution(null, dof).inverseCumulativeProbability(GOOD_SHARE);
    }
  }

  public double threshold(int usableBands) {
    return thresholds[usableBands];
  }
}
