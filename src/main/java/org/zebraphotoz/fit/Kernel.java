package org.zebraphotoz.fit;

/**
 * The work that is done for every cell of the grid. One thread owns each kernel, and for each
 * object calls {@link #scan}, {@link #profile}, and then {@link #weigh} if any cell fits.
 */
interface Kernel {
  /** Where the results are; the same object every time. */
  Surface surface();

  /**
   * Fills the costs, ignoring upper limits. The caller may then raise any of them.
   *
   * @param depth cells that are proven to cost this much more than the best may be skipped
   * @return whether any may have been skipped
   */
  boolean scan(Whitened galaxy, float depth);

  /** Finds the least cost at each node, for each member, and over all. Ties go to the first. */
  void profile();

  /** Fills the posterior. It is scaled to its largest cell, so it cannot underflow. */
  void weigh(PriorCosts.Slice prior);
}
