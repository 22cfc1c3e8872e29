package org.zebraphotoz.fit.likelihood;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Fits one object to a grid in double precision, within the luminosity window: by single templates,
 * or by sums of them. A sum depends on the redshift alone, so its solver ignores the template that
 * it is given.
 *
 * <p>A cost is -2 ln L, and is infinite where there is no fit. No result depends on an earlier
 * call. Not thread-safe.
 */
public interface Solver {
  /** A weight for each cell of the grid, on any scale. */
  interface CellWeights {
    double of(int template, int node);
  }

  /** The cost of a cell, upper limits included. */
  double cost(WhitenedPhotometry galaxy, int template, int node);

  /**
   * The solution at any redshift of the grid's range, whatever the window says; null if there is
   * none.
   */
  @Nullable Solution solutionAt(WhitenedPhotometry galaxy, int template, double z);

  /**
   * The best solution at a redshift; null if there is none.
   *
   * @param costs receives a cost for each template, such that its probability goes as exp(-cost /
   *     2)
   */
  @Nullable Solution bestAt(WhitenedPhotometry galaxy, double z, double[] costs);

  /**
   * The sum of ln(variance / catalogue variance) at a node, which the evidence needs and the cost
   * leaves out.
   */
  double lnVarianceRatio(WhitenedPhotometry galaxy, int node);

  /**
   * Equally probable solutions from the posterior, at even quantiles of p(z); fewer where some have
   * no solution. Every object gets the same random numbers.
   *
   * @param quantile the redshift below which lies a share of the probability
   */
  List<Solution> draw(
      WhitenedPhotometry galaxy,
      DoubleUnaryOperator quantile,
      CellWeights posterior,
      CellWeights prior);
}
