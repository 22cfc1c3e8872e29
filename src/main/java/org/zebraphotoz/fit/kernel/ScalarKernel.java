package org.zebraphotoz.fit.kernel;

import java.util.Arrays;
import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.fit.likelihood.PriorCosts;
import org.zebraphotoz.model.redshift.RedshiftGrid;

/** The sums over cells written the obvious way, for the kernels that do not use the Vector API. */
abstract class ScalarKernel implements Kernel {

  private final CostSurface surface;

  ScalarKernel(int templateCount, RedshiftGrid redshifts) {
    surface = new CostSurface(templateCount, redshifts);
    surface.toNode = redshifts.size();
  }

  @Override
  public final CostSurface surface() {
    return surface;
  }

  @Override
  public final void profile() {
    float[] cost = surface.cost;
    float[] leastByNode = surface.leastByNode;
    Arrays.fill(leastByNode, Float.POSITIVE_INFINITY);
    surface.bestCell = 0;
    for (int template = 0; template < surface.templateCount; template++) {
      int row = template * surface.stride;
      int least = row;
      for (int node = 0; node < surface.nodes; node++) {
        if (cost[row + node] < leastByNode[node]) {
          leastByNode[node] = cost[row + node];
        }
        if (cost[row + node] < cost[least]) {
          least = row + node;
        }
      }
      surface.leastByTemplate[template] = cost[least];
      surface.bestCell = cost[least] < surface.bestCost() ? least : surface.bestCell;
    }
  }

  @Override
  public final void computePosterior(PriorCosts.Slice prior) {
    double least = Double.POSITIVE_INFINITY;
    for (int cell = 0; cell < surface.cost.length; cell++) {
      double total = excess(cell, prior);
      if (total < least) {
        least = total;
        surface.mapCell = cell;
      }
    }
    surface.mapCost = (float) (least + surface.bestCost());
    Arrays.fill(surface.weightByNode, 0);
    for (int template = 0; template < surface.templateCount; template++) {
      double mass = 0;
      for (int node = 0; node < surface.nodes; node++) {
        int cell = template * surface.stride + node;
        double excess = excess(cell, prior) - least;
        surface.weight[cell] = excess < NEGLIGIBLE_COST ? (float) Math.exp(-0.5 * excess) : 0;
        surface.weightByNode[node] += surface.weight[cell];
        mass += surface.weight[cell] * surface.widths[node];
      }
      surface.massByTemplate[template] = (float) mass;
    }
  }

  private double excess(int cell, PriorCosts.Slice prior) {
    return (double) surface.cost[cell] - surface.bestCost() + prior.cost(cell);
  }
}
