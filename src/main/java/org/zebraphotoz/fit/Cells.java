package org.zebraphotoz.fit;

import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.FluxGrid;

/** Solves single cells of a grid within its luminosity window. Not thread-safe. */
public final class Cells {
  private final FluxGrid grid;
  private final Window window;
  private final CellSolver solver;
  private final double[] columns;

  public Cells(FluxGrid grid) {
    this.grid = grid;
    this.window = new Window(grid);
    this.solver = new CellSolver(grid);
    this.columns = new double[grid.width()];
  }

  /** The cost of a cell; infinite if it is ruled out. */
  public double cost(Whitened galaxy, int member, int node) {
    grid.columns(member, node, columns);
    return windowed(solver.solve(galaxy, columns), grid.redshifts().z(node));
  }

  double costWithoutLimits(Whitened galaxy, int member, int node) {
    grid.columns(member, node, columns);
    return windowed(solver.solveWithoutLimits(galaxy, columns), grid.redshifts().z(node));
  }

  /** The cost of a member at any redshift of the grid's range; infinite if it is ruled out. */
  public double costAt(Whitened galaxy, int member, double z) {
    grid.columnsAt(member, z, columns);
    return windowed(solver.solve(galaxy, columns), z);
  }

  /** A member's solution at a redshift, whatever the window says; null if it has none. */
  public @Nullable Solution solutionAt(Whitened galaxy, int member, double z) {
    grid.columnsAt(member, z, columns);
    if (Double.isInfinite(solver.solve(galaxy, columns))) {
      return null;
    }
    double[] coefficientsUjy = new double[1 + grid.modeCount()];
    for (int term = 0; term < coefficientsUjy.length; term++) {
      coefficientsUjy[term] = solver.coefficientUjy(term);
    }
    return new Solution(member, z, solver.chi2(), coefficientsUjy);
  }

  /** The solver, which holds the last cell's solution. */
  public CellSolver solver() {
    return solver;
  }

  private double windowed(double cost, double z) {
    return Double.isFinite(cost) && window.allows(solver.rigidAmplitudeUjy(), z)
        ? cost
        : Double.POSITIVE_INFINITY;
  }
}
