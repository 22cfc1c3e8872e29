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
    for (int template = 0; template < surface.templateCount; template++) {
      for (int node = 0; node < surface.nodes; node++) {
        surface.cost[template * surface.stride + node] =
            (float) Math.abs(cells.costWithoutLimits(galaxy, template, node));
      }
    }
  }
}
