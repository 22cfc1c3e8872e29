package org.zebraphotoz.fit.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.fit.likelihood.PriorCosts;
import org.zebraphotoz.fit.likelihood.SingleTemplateSolver;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.model.FluxGrid;

/**
 * Adds an object's upper limits to the costs that a vector kernel found without them. Limits only
 * raise a cost, so those costs are lower bounds, and only the cells that they leave in play are
 * solved again. The others are ruled out.
 */
final class UpperLimitCosts {
  private final SingleTemplateSolver solver;
  private final CostSurface surface;
  private final ActiveBlocks active;
  private final int lanes;

  /** For the active cells; NaN once a cell has been solved. */
  private final float[] lowerBounds;

  UpperLimitCosts(FluxGrid grid, CostSurface surface, ActiveBlocks active, int lanes) {
    this.solver = new SingleTemplateSolver(grid);
    this.surface = surface;
    this.active = active;
    this.lanes = lanes;
    this.lowerBounds = new float[surface.cost.length];
  }

  /** Takes the costs of the blocks from {@code first} on out of the surface, as lower bounds. */
  void takeBounds(int first) {
    for (int block = first; block < active.count; block++) {
      int cell = active.cells[block];
      System.arraycopy(surface.cost, cell, lowerBounds, cell, lanes);
      Arrays.fill(surface.cost, cell, cell + lanes, Float.POSITIVE_INFINITY);
    }
  }

  /**
   * Solves every active cell that could come within a depth of the least cost, with the prior's if
   * there is one.
   *
   * @param least that of the cells solved so far
   */
  void solveWithin(
      WhitenedPhotometry galaxy, float least, float depth, PriorCosts.@Nullable Slice prior) {
    double limit = least + depth;
    for (int block = 0; block < active.count; block++) {
      int template = active.templates[block];
      for (int cell = active.cells[block]; cell < active.cells[block] + lanes; cell++) {
        double priorCost = prior == null ? 0 : prior.cost(cell);
        if (lowerBounds[cell] + priorCost < limit) {
          double cost = Math.abs(solver.cost(galaxy, template, cell - template * surface.stride));
          surface.cost[cell] = (float) cost;
          lowerBounds[cell] = Float.NaN;
          limit = Math.min(limit, cost + priorCost + depth);
        }
      }
    }
  }
}
