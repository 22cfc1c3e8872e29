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
 * The least-squares problem of a non-negative sum of templates at one redshift, as in EAZY
 * (Brammer, van Dokkum and Coppi 2008, ApJ 686, 1503):
 *
 * <pre>chi^2 = sum over bands of (f - sum_t a_t F_t)^2 / (error^2 + (e f)^2),</pre>
 *
 * where e is the template error at the band's rest wavelength. Not thread-safe.
 */
final class SumEquations {
  private static final int LIMIT_ITERATIONS = 30;

  /** The whitened equations and their solution, in units of the object's {@code unitUjy}. */
  final Nnls nnls;

  private final FluxGrid grid;
  private final int templateCount;

  /** The fractional template error at {@code node * bands + band}. */
  private final double[] errors;

  private final double[] weights;

  /** Each template's flux in each upper limit's band, over the limit's error. */
  private final double[] unscaledDesign;

  private double chi2;

  SumEquations(FluxGrid grid) {
    TemplateSums sums = Objects.requireNonNull(grid.model().templates().sums());
    List<Band> bands = grid.model().bands();
    this.grid = grid;
    this.templateCount = grid.gridTemplates().size();
    this.nnls = new Nnls(templateCount, bands.size());
    this.weights = new double[bands.size()];
    this.unscaledDesign = new double[nnls.design.length];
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
    nnls.reset();
    return solve(galaxy, step, grid.redshifts().share(step, z), z);
  }

  /**
   * Solves at a node, starting from the last solution.
   *
   * @return chi-square; infinite if no positive amount of any template helps, which is no fit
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
    for (int template = 0; template < templateCount; template++) {
      int at = template * nnls.stride;
      double here = grid.exists(template, z) ? 1 - share : 0;
      for (int i = 0; i < bands.length; i++) {
        nnls.design[at + i] = here * weights[i] * grid.flux(template, node, bands[i]);
      }
      for (int i = 0; share > 0 && grid.exists(template, z) && i < bands.length; i++) {
        nnls.design[at + i] += share * weights[i] * grid.flux(template, next, bands[i]);
      }
    }
  }

  /** Newton's steps on the convex misfit, each a non-negative least-squares problem. */
  private void applyLimits(WhitenedPhotometry galaxy) {
    System.arraycopy(nnls.design, 0, unscaledDesign, 0, unscaledDesign.length);
    nnls.rows = galaxy.count();
    double previous = Double.POSITIVE_INFINITY;
    chi2 = misfit(galaxy);
    for (int step = 0; step < LIMIT_ITERATIONS && Math.abs(previous - chi2) > 1e-7; step++) {
      for (int i = galaxy.gaussianCount(); i < galaxy.count(); i++) {
        UpperLimit parabola = UpperLimit.around(galaxy.signals()[i], predicted(i));
        double root = Math.sqrt(parabola.curvature());
        nnls.target[i] = root > 0 ? parabola.weightedSignal() / root : 0;
        for (int at = i; at < unscaledDesign.length; at += nnls.stride) {
          nnls.design[at] = root * unscaledDesign[at];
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
      flux += nnls.coefficients[k] * unscaledDesign[nnls.used[k] * nnls.stride + i];
    }
    return flux;
  }
}
