package org.zebraphotoz.fit.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.zebraphotoz.fit.likelihood.AmplitudeLimits;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.likelihood.Solver;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.model.FluxGrid;

/** The {@link Solver} of non-negative sums of templates. */
public final class SumSolver implements Solver {
  /** Few, since each redshift that is drawn at costs hundreds of solves. */
  private static final int DRAWN_REDSHIFTS = 16;

  private static final int DRAWS_PER_REDSHIFT = 12;

  private final FluxGrid grid;
  private final AmplitudeLimits window;
  private final SumEquations equations;
  private final SumSampler sampler;

  public SumSolver(FluxGrid grid) {
    this.grid = grid;
    this.window = new AmplitudeLimits(grid);
    this.equations = new SumEquations(grid);
    this.sampler = new SumSampler(grid, equations);
  }

  @Override
  public double cost(WhitenedPhotometry galaxy, int template, int node) {
    return costAt(galaxy, grid.redshifts().z(node));
  }

  @Override
  public @Nullable Solution solutionAt(WhitenedPhotometry galaxy, int template, double z) {
    return Double.isFinite(equations.solveAt(galaxy, z)) ? equations.solution(galaxy, z) : null;
  }

  /** The sum's likelihood is shared among its templates by their rest-frame B light. */
  @Override
  public @Nullable Solution bestAt(WhitenedPhotometry galaxy, double z, double[] costs) {
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    if (!Double.isFinite(costAt(galaxy, z))) {
      return null;
    }
    Solution best = equations.solution(galaxy, z);
    for (Solution term : best.terms()) {
      costs[term.template()] = best.chi2() - 2 * Math.log(term.normUjy() / best.normUjy());
    }
    return best;
  }

  @Override
  public double lnVarianceRatio(WhitenedPhotometry galaxy, int node) {
    return equations.lnVarianceRatio(galaxy, node);
  }

  @Override
  public List<Solution> draw(
      WhitenedPhotometry galaxy,
      DoubleUnaryOperator quantile,
      CellWeights posterior,
      CellWeights prior) {
    SplittableRandom random = new SplittableRandom(1);
    List<Solution> draws = new ArrayList<>();
    for (int i = 0; i < DRAWN_REDSHIFTS; i++) {
      double z = quantile.applyAsDouble((i + 0.5) / DRAWN_REDSHIFTS);
      int node = grid.redshifts().nearest(z);
      double[] weights = new double[grid.gridTemplates().size()];
      Arrays.setAll(weights, template -> prior.of(template, node));
      draws.addAll(
          sampler.draw(galaxy, z, template -> weights[template], DRAWS_PER_REDSHIFT, random));
    }
    return draws;
  }

  private double costAt(WhitenedPhotometry galaxy, double z) {
    double chi2 = equations.solveAt(galaxy, z);
    return window.allows(equations.amplitude() * galaxy.unitUjy(), z)
        ? chi2
        : Double.POSITIVE_INFINITY;
  }
}
