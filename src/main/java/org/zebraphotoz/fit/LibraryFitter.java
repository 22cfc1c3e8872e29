package org.zebraphotoz.fit;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.zebraphotoz.fit.kernel.KernelKind;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.Solver;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.fit.summary.LibraryFit;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.Model;
import org.zebraphotoz.support.Workers;

/**
 * Averages a library over the redshifts that another model found:
 *
 * <pre>p(solution | fluxes) = integral of p(z) p_library(solution | z, fluxes) dz.</pre>
 *
 * The library has no say in p(z), and at each redshift its templates are equally likely. Not
 * thread-safe.
 */
final class LibraryFitter {
  private final FluxGrid grid;
  private final Solver solver;

  LibraryFitter(Engine library) {
    this.grid = library.grid;
    this.solver = library.solvers.get();
  }

  /** The engine of a model's library, on the same redshifts. */
  static Engine engine(FluxGrid outer) {
    Model library = Objects.requireNonNull(outer.model().library()).within(outer.model());
    try (Workers caller = new Workers(1)) {
      return Engine.maximumLikelihood(
          new FluxGrid(library, outer.redshifts(), caller), KernelKind.PLAIN);
    }
  }

  /**
   * Fits catalogue photometry.
   *
   * @param quantile the redshift below which lies a share of p(z)
   */
  LibraryFit fit(Photometry observed, double estimateZ, DoubleUnaryOperator quantile) {
    WhitenedPhotometry galaxy = WhitenedPhotometry.of(observed.calibrated(grid.model().bands()));
    Map<Integer, double[]> byNode = new HashMap<>();
    return new LibraryFit(
        solver.bestAt(galaxy, estimateZ, new double[grid.gridTemplates().size()]),
        solver.draw(
            galaxy,
            quantile,
            (template, node) ->
                byNode.computeIfAbsent(node, key -> probabilities(galaxy, node))[template],
            (template, node) -> 1));
  }

  /** p(template | z); all 0 where nothing fits. */
  private double[] probabilities(WhitenedPhotometry galaxy, int node) {
    double[] costs = new double[grid.gridTemplates().size()];
    if (solver.bestAt(galaxy, grid.redshifts().z(node), costs) == null) {
      return new double[costs.length];
    }
    return DetailCollector.probabilities(costs);
  }
}
