package org.zebraphotoz.fit.sum;

import java.util.Arrays;
import org.zebraphotoz.fit.kernel.Kernel;
import org.zebraphotoz.fit.likelihood.AmplitudeLimits;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.fit.likelihood.PriorCosts;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.model.FluxGrid;

/**
 * Fits a sum of templates at every redshift, upper limits included.
 *
 * <p>A node's chi-square is the cost of the template that gives most of its rest-frame B light. Its
 * likelihood is shared among the templates by that light, so a sum's prior is the mean of theirs.
 */
public final class SumKernel implements Kernel {
  private final FluxGrid grid;
  private final CostSurface surface;
  private final SumEquations equations;
  private final AmplitudeLimits window;
  private final boolean warmStarts;

  /** The cells of all nodes' sums, and each one's share of its sum. */
  private final int[] cells;

  private final float[] shares;
  private final double[] excesses;
  private int cellCount;

  /** Without warm starts, every node is solved from scratch: the plain twin. */
  public SumKernel(FluxGrid grid, boolean warmStarts) {
    this.grid = grid;
    this.surface = new CostSurface(grid.gridTemplates().size(), grid.redshifts());
    this.equations = new SumEquations(grid);
    this.window = new AmplitudeLimits(grid);
    this.warmStarts = warmStarts;
    this.cells = new int[surface.nodes * equations.nnls.used.length];
    this.shares = new float[cells.length];
    this.excesses = new double[cells.length];
    surface.toNode = surface.nodes;
  }

  @Override
  public CostSurface surface() {
    return surface;
  }

  @Override
  public boolean isPreciseFor(WhitenedPhotometry galaxy) {
    return true;
  }

  @Override
  public boolean appliesUpperLimits() {
    return true;
  }

  @Override
  public void scan(WhitenedPhotometry galaxy) {
    for (int i = 0; i < cellCount; i++) {
      surface.cost[cells[i]] = Float.POSITIVE_INFINITY;
      surface.weight[cells[i]] = 0;
    }
    cellCount = 0;
    Nnls nnls = equations.nnls;
    for (int node = 0; node < surface.nodes; node++) {
      if (node == 0 || !warmStarts) {
        nnls.reset();
      }
      float chi2 = (float) equations.solveNext(galaxy, node);
      double amplitude = equations.amplitude();
      if (Float.isFinite(chi2)
          && window.allows(amplitude * galaxy.unitUjy(), grid.redshifts().z(node))) {
        int dominant = cellCount;
        for (int k = 0; k < nnls.count; k++, cellCount++) {
          cells[cellCount] = nnls.used[k] * surface.stride + node;
          shares[cellCount] = (float) (nnls.coefficients[k] / amplitude);
          dominant = shares[cellCount] > shares[dominant] ? cellCount : dominant;
        }
        surface.cost[cells[dominant]] = chi2;
      }
    }
  }

  @Override
  public void profile() {
    Arrays.fill(surface.leastByNode, Float.POSITIVE_INFINITY);
    Arrays.fill(surface.leastByTemplate, Float.POSITIVE_INFINITY);
    surface.bestCell = cellCount == 0 ? 0 : cells[0];
    for (int i = 0; i < cellCount; i++) {
      float cost = surface.cost[cells[i]];
      if (Float.isFinite(cost)) {
        int template = cells[i] / surface.stride;
        surface.leastByNode[cells[i] % surface.stride] = cost;
        surface.leastByTemplate[template] = Math.min(cost, surface.leastByTemplate[template]);
        surface.bestCell = cost < surface.bestCost() ? cells[i] : surface.bestCell;
      }
    }
  }

  @Override
  public void computePosterior(PriorCosts.Slice prior) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < cellCount; i++) {
      excesses[i] =
          (double) surface.leastByNode[cells[i] % surface.stride]
              - surface.bestCost()
              + prior.cost(cells[i]);
      if (excesses[i] - least < NEGLIGIBLE_COST) {
        excesses[i] -= 2 * Math.log(shares[i]);
      }
      if (excesses[i] < least) {
        least = excesses[i];
        surface.mapCell = cells[i];
      }
    }
    surface.mapCost = (float) (least + surface.bestCost());
    Arrays.fill(surface.weightByNode, 0);
    Arrays.fill(surface.massByTemplate, 0);
    for (int i = 0; i < cellCount; i++) {
      double excess = excesses[i] - least;
      float weight = excess < NEGLIGIBLE_COST ? (float) Math.exp(-0.5 * excess) : 0;
      int node = cells[i] % surface.stride;
      surface.weight[cells[i]] = weight;
      surface.weightByNode[node] += weight;
      surface.massByTemplate[cells[i] / surface.stride] += weight * surface.widths[node];
    }
  }
}
