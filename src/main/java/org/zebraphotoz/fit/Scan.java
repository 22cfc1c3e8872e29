package org.zebraphotoz.fit;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.fit.likelihood.PriorCosts;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.likelihood.Solver;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;

/**
 * One object's scan of the grid. The surface is overwritten by the next.
 *
 * @param prior null if the posterior was not computed
 */
record Scan(
    WhitenedPhotometry galaxy,
    CostSurface surface,
    Solution best,
    PriorCosts.@Nullable Slice prior) {
  /**
   * ln of the sum over cells of likelihood times prior; the surface holds each relative to the
   * largest.
   */
  double lnEvidence(Solver solver) {
    return Math.log(surface.totalMass())
        - 0.5
            * (surface.mapCost
                + Objects.requireNonNull(prior).offset()
                + solver.lnVarianceRatio(galaxy, surface.mapCell % surface.stride));
  }
}
