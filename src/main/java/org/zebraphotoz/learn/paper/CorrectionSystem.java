package org.zebraphotoz.learn.paper;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.zebraphotoz.spectra.BandWeights;
import org.zebraphotoz.support.InputException;

/**
 * The correction xi of one template: the minimum of equation B5 of Feldmann et al. (2006),
 *
 * <pre>sum (xi / sigma)^2 + sum (step of xi / rho)^2 + mean over galaxies of chi-square.</pre>
 *
 * The paper prints its matrix with sigma and rho where this chi-square gives their squares.
 */
final class CorrectionSystem {
  /** The paper's sigma and rho belong to 800 points from about 1000 to 25000 Angstrom. */
  static final double PAPER_STEP = 0.004;

  private final double lnStep;
  private final DMatrixRMaj matrix;
  private final DMatrixRMaj vector;
  private int galaxies;

  /** For a grid of the given size and step in ln(wavelength). */
  CorrectionSystem(int size, double lnStep) {
    this.lnStep = lnStep;
    this.matrix = new DMatrixRMaj(size, size);
    this.vector = new DMatrixRMaj(size, 1);
  }

  /** Adds a measurement, in units of its error, that xi changes by the weights' sum over it. */
  void addMeasurement(BandWeights response, double residual) {
    double[] weights = response.weights();
    for (int k = 0; k < weights.length; k++) {
      vector.data[response.from() + k] += weights[k] * residual;
      int row = (response.from() + k) * matrix.numCols + response.from();
      for (int l = 0; l < weights.length; l++) {
        matrix.data[row + l] += weights[k] * weights[l];
      }
    }
  }

  void countGalaxy() {
    galaxies++;
  }

  /** Solves for xi; rho at a point ties it to the next, and may be infinite. */
  double[] solve(double[] sigma, double[] rho) {
    DMatrixRMaj normal = matrix.copy();
    CommonOps_DDRM.divide(normal, galaxies);
    // Both penalties are integrals over ln(wavelength), and so scale with the step.
    double coarseness = lnStep / PAPER_STEP;
    for (int k = 0; k < sigma.length; k++) {
      normal.add(k, k, coarseness / (sigma[k] * sigma[k]));
      if (k + 1 < sigma.length) {
        double stiffness = 1 / (coarseness * rho[k] * rho[k]);
        normal.add(k, k, stiffness);
        normal.add(k + 1, k + 1, stiffness);
        normal.add(k, k + 1, -stiffness);
        normal.add(k + 1, k, -stiffness);
      }
    }
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.chol(sigma.length);
    if (!solver.setA(normal)) {
      throw new InputException("The template correction is singular. Lower sigma, or raise floor.");
    }
    DMatrixRMaj xi = new DMatrixRMaj(sigma.length, 1);
    solver.solve(vector.copy(), xi);
    CommonOps_DDRM.divide(xi, galaxies);
    return xi.data;
  }
}
