package org.zebraphotoz.fit.sum;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.fit.likelihood.UpperLimit;
import org.zebraphotoz.fit.likelihood.WhitenedPhotometry;
import org.zebraphotoz.model.Band;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.template.TemplateSums;

/**
 * Fits a non-negative sum of a grid's members at one redshift. As in EAZY, the template error is a
 * fraction of the observed flux, added to each error in quadrature. Not thread-safe.
 */
final class SumEquations {
  private static final int LIMIT_ITERATIONS = 30;

  /** The whitened equations and their solution, in units of the object's {@code unitUjy}. */
  final Nnls nnls;

  private final FluxGrid grid;
  private final int members;

  /** The fractional template error at {@code node * bands + band}. */
  private final double[] errors;

  private final double[] weights;

  /** Each member's flux in each upper limit's band, over the limit's error. */
  private final double[] limited;

  private double chi2;

  SumEquations(FluxGrid grid) {
    TemplateSums sums = Objects.requireNonNull(grid.model().templates().sums());
    List<Band> bands = grid.model().bands();
    this.grid = grid;
    this.members = grid.gridTemplates().size();
    this.nnls = new Nnls(members, bands.size());
    this.weights = new double[bands.size()];
    this.limited = new double[nnls.design.length];
    this.errors = new double[grid.redshifts().size() * bands.size()];
    Arrays.setAll(
        errors,
        i ->
            sums.error(
                bands.get(i % bands.size()).passband(), grid.redshifts().z(i / bands.size())));
  }

  /** Solves from scratch at any redshift of the grid's range. */
  double solveAt(WhitenedPhotometry galaxy, double z) {
    int step = grid.redshifts().stepOf(z);
    nnls.forget();
    return solve(galaxy, step, grid.redshifts().share(step, z), z);
  }

  /**
   * Solves at a node, starting from the last solution.
   *
   * @return chi-square; infinite if no positive amount of any member helps, which is no fit
   */
  double solveNext(WhitenedPhotometry galaxy, int node) {
    return solve(galaxy, node, 0, grid.redshifts().z(node));
  }

  /** The sum's flux at the redshifted B band, in the object's unit. */
  double amplitude() {
    double sum = 0;
    for (int k = 0; k < nnls.count; k++) {
      sum += nnls.coefficients[k];
    }
    return sum;
  }

  /** The last solution, which must be a fit. */
  Solution solution(WhitenedPhotometry galaxy, double z) {
    return Solution.sum(
        z,
        chi2,
        Arrays.copyOf(nnls.used, nnls.count),
        Arrays.stream(nnls.coefficients, 0, nnls.count).map(a -> a * galaxy.unitUjy()).toArray());
  }

  /** What the template error at a node adds to -2 ln L by widening the errors. */
  double lnVarianceRatio(WhitenedPhotometry galaxy, int node) {
    double sum = 0;
    for (int i = 0; i < galaxy.gaussianCount(); i++) {
      double added = errors[node * weights.length + galaxy.bands()[i]] * galaxy.signals()[i];
      sum += added > 0 ? Math.log1p(added * added) : 0;
    }
    return sum;
  }

  private double solve(WhitenedPhotometry galaxy, int node, double share, double z) {
    load(galaxy, node, share, z);
    nnls.rows = galaxy.gaussianCount();
    chi2 = nnls.solve();
    if (galaxy.hasLimits() && nnls.count > 0) {
      applyLimits(galaxy);
    }
    return nnls.count > 0 ? chi2 : Double.POSITIVE_INFINITY;
  }

  private void load(WhitenedPhotometry galaxy, int node, double share, double z) {
    int[] bands = galaxy.bands();
    int next = share > 0 ? node + 1 : node;
    for (int i = 0; i < bands.length; i++) {
      double error =
          (1 - share) * errors[node * weights.length + bands[i]]
              + share * errors[next * weights.length + bands[i]];
      double added = i < galaxy.gaussianCount() ? error * galaxy.signals()[i] : 0;
      double shrink = added > 0 ? 1 / Math.sqrt(1 + added * added) : 1;
      weights[i] = galaxy.weights()[i] * shrink;
      nnls.target[i] = galaxy.signals()[i] * shrink;
    }
    for (int member = 0; member < members; member++) {
      int at = member * nnls.stride;
      double here = grid.exists(member, z) ? 1 - share : 0;
      for (int i = 0; i < bands.length; i++) {
        nnls.design[at + i] = here * weights[i] * grid.flux(member, node, bands[i]);
      }
      for (int i = 0; share > 0 && grid.exists(member, z) && i < bands.length; i++) {
        nnls.design[at + i] += share * weights[i] * grid.flux(member, next, bands[i]);
      }
    }
  }

  /** Newton's steps on the convex misfit, each a non-negative least-squares problem. */
  private void applyLimits(WhitenedPhotometry galaxy) {
    System.arraycopy(nnls.design, 0, limited, 0, limited.length);
    nnls.rows = galaxy.count();
    double previous = Double.POSITIVE_INFINITY;
    chi2 = misfit(galaxy);
    for (int step = 0; step < LIMIT_ITERATIONS && Math.abs(previous - chi2) > 1e-7; step++) {
      for (int i = galaxy.gaussianCount(); i < galaxy.count(); i++) {
        UpperLimit parabola = UpperLimit.around(galaxy.signals()[i], predicted(i));
        double root = Math.sqrt(parabola.curvature());
        nnls.target[i] = root > 0 ? parabola.weightedSignal() / root : 0;
        for (int at = i; at < limited.length; at += nnls.stride) {
          nnls.design[at] = root * limited[at];
        }
      }
      nnls.solve();
      previous = chi2;
      chi2 = misfit(galaxy);
    }
  }

  private double misfit(WhitenedPhotometry galaxy) {
    double sum = 0;
    for (int i = 0; i < galaxy.count(); i++) {
      double residual = nnls.target[i] - predicted(i);
      sum +=
          i < galaxy.gaussianCount()
              ? residual * residual
              : UpperLimit.cost(galaxy.signals()[i], predicted(i));
    }
    return sum;
  }

  private double predicted(int i) {
    double flux = 0;
    for (int k = 0; k < nnls.count; k++) {
      flux += nnls.coefficients[k] * limited[nnls.used[k] * nnls.stride + i];
    }
    return flux;
  }
}
