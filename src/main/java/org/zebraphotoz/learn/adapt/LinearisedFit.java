package org.zebraphotoz.learn.adapt;

import java.util.Arrays;
import org.zebraphotoz.fit.likelihood.Photometry;
import org.zebraphotoz.fit.likelihood.Solution;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.template.TemplateSums;
import org.zebraphotoz.support.Vectors;

/**
 * How the likelihood of one solution responds to the bands' zero points. In units of the errors,
 * with A the fluxes of the solution's terms and P the precision of their amplitudes' prior,
 *
 * <pre>Q = I - A (A^T A + P)^-1 A^T</pre>
 *
 * is what a refit leaves of a change in the fluxes. With m the model and r the residual, the slope
 * of ln L with ln m_b is w r_b m_b - h_b, and its curvature is w m_b m_c Q_bc. Here w is the
 * Student-t weight, and h_b the modes' share of 1 - Q_bb, which is the slope of ln det. Upper
 * limits shape the solution, and add nothing of their own. Not thread-safe.
 */
final class LinearisedFit {
  /** Whatever the model's likelihood, a misfit is discounted as by a Student-t of this order. */
  private static final double TAIL_DOF = 8;

  /** By band; zero for one that has no flux and error. */
  final double[] model;

  final double[] residuals;
  final double[] slopes;

  /** The catalogue's variance over that with the template error of a sum. */
  final double[] varianceRatios;

  /** The Student-t weight. */
  double weight;

  private final FluxGrid grid;
  private final int bands;
  private final double[] columns;
  private final double[] inverseErrors;

  /** An orthonormal basis of the columns of A, each continued by its row of the root of P. */
  private final double[][] basis;

  private int rank;

  LinearisedFit(FluxGrid grid) {
    this.grid = grid;
    this.bands = grid.bandCount();
    this.model = new double[bands];
    this.residuals = new double[bands];
    this.slopes = new double[bands];
    this.varianceRatios = new double[bands];
    this.inverseErrors = new double[bands];
    this.columns = new double[grid.width()];
    this.basis = new double[Math.max(bands, 1 + grid.modeCount())][bands + grid.modeCount()];
  }

  void load(Photometry calibrated, Solution solution) {
    TemplateSums sums = grid.model().templates().sums();
    for (int b = 0; b < bands; b++) {
      double errorUjy = calibrated.errorUjy()[b];
      double addedUjy =
          sums == null
              ? 0
              : sums.error(grid.model().bands().get(b).passband(), solution.z())
                  * Math.max(0, calibrated.fluxUjy()[b]);
      inverseErrors[b] =
          calibrated.kinds()[b].isGaussian()
              ? 1 / Math.sqrt(errorUjy * errorUjy + addedUjy * addedUjy)
              : 0;
      varianceRatios[b] = errorUjy * errorUjy * inverseErrors[b] * inverseErrors[b];
    }
    Arrays.fill(model, 0);
    rank = 0;
    for (Solution term : solution.terms()) {
      grid.columnsAt(term.template(), term.z(), columns);
      double[] coefficientsUjy = term.coefficientsUjy();
      for (int j = 0; j < coefficientsUjy.length; j++) {
        addColumn(j, coefficientsUjy[j], coefficientsUjy[0]);
      }
    }
    weight = (TAIL_DOF + calibrated.usableCount() - 1) / (TAIL_DOF + solution.chi2());
    double sum = 0;
    double power = 0;
    for (int b = 0; b < bands; b++) {
      residuals[b] =
          inverseErrors[b] == 0 ? 0 : calibrated.fluxUjy()[b] * inverseErrors[b] - model[b];
      slopes[b] = weight * residuals[b] * model[b];
      for (int k = rank - grid.modeCount(); k < rank; k++) {
        slopes[b] -= basis[k][b] * basis[k][b];
      }
      sum += slopes[b];
      power += model[b] * model[b];
    }
    // A shift of all bands changes no fit, since the scatter scales with the amplitude.
    for (int b = 0; b < bands; b++) {
      slopes[b] -= sum * model[b] * model[b] / power;
    }
  }

  /** Q_bc. */
  double unabsorbed(int b, int c) {
    double q = b == c ? 1 : 0;
    for (int k = 0; k < rank; k++) {
      q -= basis[k][b] * basis[k][c];
    }
    return q;
  }

  /** Adds a term to the model and, by modified Gram-Schmidt, to the basis. */
  private void addColumn(int term, double coefficientUjy, double amplitudeUjy) {
    double[] vector = basis[rank];
    Arrays.fill(vector, 0);
    for (int b = 0; b < bands; b++) {
      double whitened = columns[term * bands + b] * inverseErrors[b];
      model[b] += coefficientUjy * whitened;
      vector[b] = amplitudeUjy * whitened;
    }
    if (term > 0) {
      vector[bands + term - 1] = 1;
    }
    for (int k = 0; k < rank; k++) {
      double overlap = Vectors.dot(vector, basis[k]);
      for (int i = 0; i < vector.length; i++) {
        vector[i] -= overlap * basis[k][i];
      }
    }
    double length = Math.sqrt(Vectors.dot(vector, vector));
    for (int i = 0; i < vector.length; i++) {
      vector[i] = length > 0 ? vector[i] / length : 0;
    }
    rank++;
  }
}
