package org.zebraphotoz.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.FluxGrid;

/**
 * Draws equally probable solutions from an object's posterior over redshift, member and amplitudes.
 * Redshifts are even quantiles of p(z), and every object gets the same random numbers, so that a
 * result depends on its photometry alone. Not thread-safe.
 */
final class PosteriorSampler {
  private static final int DRAWS = 192;

  /** Each redshift of a sum costs hundreds of solves. */
  private static final int SUM_REDSHIFTS = 16;

  /** Its multiples are spread more evenly than random numbers are. */
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final FluxGrid grid;
  private final Cells cells;
  private final @Nullable SumSampler sums;

  /** A weight for each member at a redshift. */
  interface Weights {
    double of(int member, int node);
  }

  PosteriorSampler(FluxGrid grid) {
    this.grid = grid;
    this.cells = new Cells(grid);
    this.sums = grid.isSummed() ? new SumSampler(grid) : null;
  }

  /**
   * The draws; fewer than usual where some have no solution.
   *
   * @param quantile the redshift below which lies a share of the probability
   * @param posterior what single members are chosen by
   * @param prior what the members of sums are weighed by
   */
  List<Solution> draw(
      Whitened galaxy, DoubleUnaryOperator quantile, Weights posterior, Weights prior) {
    SplittableRandom random = new SplittableRandom(1);
    List<Solution> draws = new ArrayList<>(DRAWS);
    if (sums != null) {
      for (int i = 0; i < SUM_REDSHIFTS; i++) {
        double z = quantile.applyAsDouble((i + 0.5) / SUM_REDSHIFTS);
        int node = grid.redshifts().nearest(z);
        double[] weights = new double[grid.members().size()];
        Arrays.setAll(weights, member -> prior.of(member, node));
        draws.addAll(sums.draw(galaxy, z, m -> weights[m], DRAWS / SUM_REDSHIFTS, random));
      }
      return draws;
    }
    Map<Integer, Lottery> byNode = new HashMap<>();
    IntFunction<Lottery> members =
        node ->
            byNode.computeIfAbsent(
                node, key -> new Lottery(grid.members().size(), m -> posterior.of(m, node)));
    for (int i = 0; i < DRAWS; i++) {
      double z = quantile.applyAsDouble((i + 0.5) / DRAWS);
      int step = grid.redshifts().stepOf(z);
      double share = grid.redshifts().share(step, z);
      double below = (1 - share) * members.apply(step).total();
      double above = share * members.apply(step + 1).total();
      double pick = (i + 0.5) * GOLDEN_RATIO % 1 * (below + above);
      int member =
          pick < below
              ? members.apply(step).at(pick / below)
              : members.apply(step + 1).at((pick - below) / above);
      if (below + above > 0 && Double.isFinite(cells.costAt(galaxy, member, z))) {
        draws.add(new Solution(member, z, cells.solver().chi2(), cells.solver().drawUjy(random)));
      }
    }
    return draws;
  }
}
