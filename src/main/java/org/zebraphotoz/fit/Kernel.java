package org.zebraphotoz.fit;

/**
 * The work that is done for every cell of the grid. One thread owns each kernel, and for each
 * object calls {@link #scan}, {@link #profile}, and then {@link #weigh} if any cell fits.
 */
interface Kernel {
  /** How far above the best cost the likelihood is relied on; the paper's largest step is 6.17. */
  float LIKELIHOOD_DEPTH = 8;

  /** No cell is skipped that could have e^-12 of the posterior's peak. */
  float POSTERIOR_DEPTH = 24;

  /** Where the results are; the same object every time. */
  Surface surface();

  /**
   * Fills the costs, ignoring upper limits. If there are any, no cell is skipped, and the caller
   * may then raise any cost. Otherwise cells beyond {@link #LIKELIHOOD_DEPTH} may be.
   */
  void scan(Whitened galaxy);

  /** Finds the least cost at each node, for each member, and over all. Ties go to the first. */
  void profile();

  /**
   * Fills the posterior, with any skipped costs that it needs. It is scaled to its largest cell, so
   * it cannot underflow.
   */
  void weigh(PriorCosts.Slice prior);
}
