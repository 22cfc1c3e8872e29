package org.zebraphotoz.fit;

import org.zebraphotoz.model.FluxGrid;

/** The twin of the fast kernels: every cell in turn, in double precision. */
final class PlainKernel extends ScalarKernel {
  private final Cells cells;

  PlainKernel(FluxGrid grid) {
    super(grid.members().size(), grid.redshifts());
    this.cells = new Cells(grid);
  }

  @Override
  public void scan(Whitened galaxy) {
    Surface surface = surface();
    for (int member = 0; member < surface.members; member++) {
      for (int node = 0; node < surface.nodes; node++) {
        surface.cost[member * surface.stride + node] =
            (float) Math.abs(cells.costWithoutLimits(galaxy, member, node));
      }
    }
  }
}
