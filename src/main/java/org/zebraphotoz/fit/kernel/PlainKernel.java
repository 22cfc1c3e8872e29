package org.zebraphotoz.fit.kernel;

import org.zebraphotoz.fit.likelihood.CostSurface;
import org.zebraphotoz.fit.likelihood.SingleTemplateSolver;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.model.FluxGrid;

/** The twin of the fast kernels: every cell in turn, in double precision. */
final class PlainKernel extends ScalarKernel {
  private final SingleTemplateSolver cells;

  PlainKernel(FluxGrid grid) {
    super(grid.gridTemplates().size(), grid.redshifts());
    this.cells = new SingleTemplateSolver(grid);
  }

  @Override
  public boolean isPreciseFor(WhitenedPhotometry galaxy) {
    return true;
  }

  @Override
  public void scan(WhitenedPhotometry galaxy) {
    CostSurface surface = surface();
    for (int member = 0; member < surface.members; member++) {
      for (int node = 0; node < surface.nodes; node++) {
        surface.cost[member * surface.stride + node] =
            (float) Math.abs(cells.costWithoutLimits(galaxy, member, node));
      }
    }
  }
}
