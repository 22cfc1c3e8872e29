package org.zebraphotoz.fit;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.model.FluxGrid;

/**
 * Solves single cells of a grid within its luminosity window. Where the grid is summed, every
 * member of a redshift stands for the best sum there. Not thread-safe.
 */
public final class Cells {
  private final FluxGrid grid;
  private final Window window;
  private final CellSolver solver;
  private final @Nullable SumSolver sums;
  private final double[] columns;

  public Cells(FluxGrid grid) {
    this.grid = grid;
    this.window = new Window(grid);
    this.solver = new CellSolver(grid);
    this.sums = grid.isSummed() ? new SumSolver(grid) : null;
    this.columns = new double[grid.width()];
  }

  /** The cost of a cell; infinite if it is ruled out. */
  public double cost(Whitened galaxy, int member, int node) {
    if (sums != null) {
      return costAt(galaxy, member, grid.redshifts().z(node));
    }
    grid.columns(member, node, columns);
    return windowed(solver.solve(galaxy, columns), member, grid.redshifts().z(node));
  }

  double costWithoutLimits(Whitened galaxy, int member, int node) {
    grid.columns(member, node, columns);
    return windowed(solver.solveWithoutLimits(galaxy, columns), member, grid.redshifts().z(node));
  }

  /** The cost of a member at any redshift of the grid's range; infinite if it is ruled out. */
  public double costAt(Whitened galaxy, int member, double z) {
    if (sums != null) {
      double chi2 = sums.solveAt(galaxy, z);
      return window.allows(sums.amplitude() * galaxy.unitUjy(), z)
          ? chi2
          : Double.POSITIVE_INFINITY;
    }
    grid.columnsAt(member, z, columns);
    return windowed(solver.solve(galaxy, columns), member, z);
  }

  /** As {@link #costAt} for every member of a grid that is not summed, and much faster if rigid. */
  void costsAt(Whitened galaxy, double z, double[] costs) {
    if (grid.modeCount() > 0 || galaxy.hasLimits()) {
      Arrays.setAll(costs, member -> costAt(galaxy, member, z));
      return;
    }
    int step = grid.redshifts().stepOf(z);
    double share = grid.redshifts().share(step, z);
    int[] bands = galaxy.bands();
    double[] signals = galaxy.signals();
    for (int member = 0; member < costs.length; member++) {
      double cross = 0;
      double square = 0;
      for (int i = 0; i < bands.length; i++) {
        double flux =
            (1 - share) * grid.flux(member, step, bands[i])
                + share * grid.flux(member, step + 1, bands[i]);
        columns[i] = galaxy.weights()[i] * flux;
        cross += columns[i] * signals[i];
        square += columns[i] * columns[i];
      }
      double amplitude = cross / square;
      double chi2 = 0;
      for (int i = 0; i < bands.length; i++) {
        double residual = signals[i] - amplitude * columns[i];
        chi2 += residual * residual;
      }
      boolean fits =
          amplitude > 0
              && Double.isFinite(chi2)
              && grid.exists(member, z)
              && window.allows(amplitude * galaxy.unitUjy(), z);
      costs[member] =
          fits ? grid.model().noise().cost(chi2, 0, bands.length) : Double.POSITIVE_INFINITY;
    }
  }

  /** A member's solution at a redshift, whatever the window says; null if it has none. */
  public @Nullable Solution solutionAt(Whitened galaxy, int member, double z) {
    if (sums != null) {
      return Double.isFinite(sums.solveAt(galaxy, z)) ? sums.solution(galaxy, z) : null;
    }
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

  /** What a template error adds to -2 ln L at a node, beyond the cost. */
  double lnDeterminant(Whitened galaxy, int node) {
    return sums == null ? 0 : sums.lnDeterminant(galaxy, node);
  }

  private double windowed(double cost, int member, double z) {
    return Double.isFinite(cost)
            && grid.exists(member, z)
            && window.allows(solver.rigidAmplitudeUjy(), z)
        ? cost
        : Double.POSITIVE_INFINITY;
  }
}
