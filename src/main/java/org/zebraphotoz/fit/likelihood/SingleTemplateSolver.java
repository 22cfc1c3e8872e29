package org.zebraphotoz.fit.likelihood;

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

/** The {@link Solver} of one template at a time. */
public final class SingleTemplateSolver implements Solver {
  private static final int DRAWS = 192;

  /** The fractional parts of its multiples are spread more evenly than random numbers are. */
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  private final FluxGrid grid;
  private final AmplitudeLimits window;
  private final CellSolver solver;

  private final double[] columns;

  public SingleTemplateSolver(FluxGrid grid) {
    this.grid = grid;
    this.window = new AmplitudeLimits(grid);
    this.solver = new CellSolver(grid);

    this.columns = new double[grid.width()];
  }

  @Override
  public double cost(WhitenedPhotometry galaxy, int template, int node) {

    grid.columns(template, node, columns);
    return windowed(solver.solve(galaxy, columns), template, grid.redshifts().z(node));
  }

  /** A lower bound on {@link #cost}, which is all that a kernel computes. */
  public double costWithoutLimits(WhitenedPhotometry galaxy, int template, int node) {
    grid.columns(template, node, columns);
    return windowed(solver.solveWithoutLimits(galaxy, columns), template, grid.redshifts().z(node));
  }

  /** The cost of a template at any redshift of the grid's range; infinite if it is ruled out. */
  public double costAt(WhitenedPhotometry galaxy, int template, double z) {

    grid.columnsAt(template, z, columns);
    return windowed(solver.solve(galaxy, columns), template, z);
  }

  /** As {@link #costAt} for every template at once, which is much faster for rigid ones. */
  void costsAt(WhitenedPhotometry galaxy, double z, double[] costs) {
    if (grid.modeCount() > 0 || galaxy.hasLimits()) {
      Arrays.setAll(costs, template -> costAt(galaxy, template, z));
      return;
    }
    int step = grid.redshifts().stepOf(z);
    double share = grid.redshifts().share(step, z);
    int[] bands = galaxy.bands();
    double[] signals = galaxy.signals();
    for (int template = 0; template < costs.length; template++) {
      double cross = 0;
      double square = 0;
      for (int i = 0; i < bands.length; i++) {
        double flux =
            (1 - share) * grid.flux(template, step, bands[i])
                + share * grid.flux(template, step + 1, bands[i]);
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
              && grid.exists(template, z)
              && window.allows(amplitude * galaxy.unitUjy(), z);
      costs[template] =
          fits
              ? grid.model().likelihood().cost(chi2, 0, bands.length) / galaxy.temperatureFactor()
              : Double.POSITIVE_INFINITY;
    }
  }

  @Override
  public @Nullable Solution solutionAt(WhitenedPhotometry galaxy, int template, double z) {

    grid.columnsAt(template, z, columns);
    if (Double.isInfinite(solver.solve(galaxy, columns))) {
      return null;
    }
    double[] coefficientsUjy = new double[1 + grid.modeCount()];
    for (int term = 0; term < coefficientsUjy.length; term++) {
      coefficientsUjy[term] = solver.coefficientUjy(term);
    }
    return new Solution(template, z, solver.chi2(), coefficientsUjy);
  }

  @Override
  public @Nullable Solution bestAt(WhitenedPhotometry galaxy, double z, double[] costs) {
    costsAt(galaxy, z, costs);
    int best = 0;
    for (int each = 0; each < costs.length; each++) {
      best = costs[each] < costs[best] ? each : best;
    }
    return Double.isFinite(costs[best]) ? solutionAt(galaxy, best, z) : null;
  }

  /**
   * Each draw takes a template from the posterior at its redshift, and then amplitudes from their
   * Gaussian.
   */
  @Override
  public List<Solution> draw(
      WhitenedPhotometry galaxy,
      DoubleUnaryOperator quantile,
      CellWeights posterior,
      CellWeights prior) {
    SplittableRandom random = new SplittableRandom(1);
    List<Solution> draws = new ArrayList<>(DRAWS);
    Map<Integer, WeightedSampler> byNode = new HashMap<>();
    IntFunction<WeightedSampler> samplerAt =
        node ->
            byNode.computeIfAbsent(
                node,
                key ->
                    new WeightedSampler(grid.gridTemplates().size(), m -> posterior.of(m, node)));
    for (int i = 0; i < DRAWS; i++) {
      double z = quantile.applyAsDouble((i + 0.5) / DRAWS);
      int step = grid.redshifts().stepOf(z);
      double share = grid.redshifts().share(step, z);
      double below = (1 - share) * samplerAt.apply(step).total();
      double above = share * samplerAt.apply(step + 1).total();
      double pick = (i + 0.5) * GOLDEN_RATIO % 1 * (below + above);
      int template =
          pick < below
              ? samplerAt.apply(step).at(pick / below)
              : samplerAt.apply(step + 1).at((pick - below) / above);
      if (below + above > 0 && Double.isFinite(costAt(galaxy, template, z))) {
        draws.add(new Solution(template, z, solver.chi2(), solver.drawUjy(random)));
      }
    }
    return draws;
  }

  @Override
  public double lnVarianceRatio(WhitenedPhotometry galaxy, int node) {
    return 0;
  }

  private double windowed(double cost, int template, double z) {
    return Double.isFinite(cost)
            && grid.exists(template, z)
            && window.allows(solver.rigidAmplitudeUjy(), z)
        ? cost
        : Double.POSITIVE_INFINITY;
  }
}
