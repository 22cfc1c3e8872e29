package org.zebraphotoz.fit.kernel;

import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.fit.likelihood.PriorCosts;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;

/**
 * The work that is done for every cell of the grid. One thread owns each kernel, and for each
 * object calls {@link #scan}, {@link #profile}, and then {@link #computePosterior} if any cell
 * fits.
 */
public interface Kernel {
  /** How far above the best cost the likelihood is relied on; the paper's largest step is 6.17. */
  float LIKELIHOOD_DEPTH = 8;

  /** A cell may be skipped if it has under e^-12 of the posterior's sum over all cells. */
  float POSTERIOR_DEPTH = 24;

  /** Cells that cost this much more than the best have no weight that a float can hold. */
  float NEGLIGIBLE_COST = 150;

  /**
   * Whether its arithmetic can hold this object's chi-square. If not, the plain kernel must be
   * used.
   */
  boolean isPreciseFor(WhitenedPhotometry galaxy);

  /** Whether {@link #scan} includes the upper limits. */
  default boolean appliesUpperLimits() {
    return false;
  }

  /** New working memory for the point estimate, in arithmetic like this kernel's. */
  default RiskSums newRiskSums() {
    return new RiskSums();
  }

  /** Where the results are; the same object every time. */
  CostSurface surface();

  /**
   * Fills the costs, of which those beyond {@link #LIKELIHOOD_DEPTH} may be skipped. A kernel that
   * does not apply upper limits skips none, and the caller may then raise any cost.
   */
  void scan(WhitenedPhotometry galaxy);

  /** Finds the least cost at each node, for each template, and over all. Ties go to the first. */
  void profile();

  /**
   * Fills the posterior, with any skipped costs that it needs. It is scaled to its largest cell, so
   * it cannot underflow.
   */
  void computePosterior(PriorCosts.Slice prior);
}
