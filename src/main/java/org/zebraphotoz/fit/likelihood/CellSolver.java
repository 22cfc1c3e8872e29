package org.zebraphotoz.fit.likelihood;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.zebraphotoz.model.FluxGrid;
import org.zebraphotoz.model.LikelihoodShape;
import org.zebraphotoz.support.Vectors;

/**
 * Fits one grid cell to one object in double precision. This is the definition of the likelihood,
 * which the kernels only speed up. Not thread-safe; each call overwrites the last solution.
 *
 * <p>The fluxes are f = a F + sum of b_j G_j + noise, for a template F and its modes G_j. Each b_j
 * has a Gaussian prior of sigma a_0, the amplitude of the template alone. Ridge regression gives
 *
 * <pre>chi^2 = min over a and b of |(f - a F - G b) / error|^2 + |b / a_0|^2,</pre>
 *
 * and integrating out b adds ln det(1 + a_0^2 G'^T G'), where G' is G / error with F projected out.
 * {@link LikelihoodShape} turns the two into a cost. With no modes and Gaussian noise it is the
 * chi-square of Feldmann et al. (2006, MNRAS 372, 565), appendix A.
 */
public final class CellSolver {
  private static final int LIMIT_ITERATIONS = 30;

  private final int bandCount;
  private final int terms;
  private final LikelihoodShape likelihood;
  private final double[] normal;
  private final double[] coefficients;
  private final double[] row;

  /** For each term, its flux in each of the object's bands, in units of the error. */
  private final double[][] design;

  private final double[] predicted;

  private double chi2;
  private double lnDeterminant;
  private double rigidAmplitude;
  private double unitUjy;

  public CellSolver(int bandCount, int modeCount, LikelihoodShape likelihood) {
    this.bandCount = bandCount;
    this.terms = 1 + modeCount;
    this.likelihood = likelihood;
    this.normal = new double[terms * terms];
    this.coefficients = new double[terms];
    this.row = new double[terms];
    this.design = new double[terms][bandCount];
    this.predicted = new double[bandCount];
  }

  public CellSolver(FluxGrid grid) {
    this(grid.bandCount(), grid.modeCount(), grid.model().likelihood());
  }

  /**
   * Solves for a cell's columns, upper limits included.
   *
   * @return the cost, -2 ln L; infinite where the amplitude is not positive, which is no fit
   */
  public double solve(WhitenedPhotometry galaxy, double[] columns) {
    double cost = solveWithoutLimits(galaxy, columns);
    if (!galaxy.hasLimits() || Double.isInfinite(cost)) {
      return cost;
    }
    // The misfit is convex, so Newton's steps converge. The scatter's scale and determinant stay
    // those of the detections, which makes the cost without limits a lower bound.

    for (int iteration = 0; iteration < LIMIT_ITERATIONS; iteration++) {
      double previous = coefficients[0];
      accumulateGaussian(galaxy);
      accumulateLimits(galaxy);
      eliminate();
      predict(galaxy, columns);
      if (Math.abs(coefficients[0] - previous) < 1e-7 * rigidAmplitude) {
        break;
      }
    }
    chi2 = gaussianChi2(galaxy);
    for (int i = galaxy.gaussianCount(); i < galaxy.count(); i++) {
      chi2 += UpperLimit.cost(galaxy.signals()[i], predicted[i]);
    }
    return coefficients[0] > 0
        ? likelihood.cost(chi2, lnDeterminant, galaxy.count()) / galaxy.temperatureFactor()
        : Double.POSITIVE_INFINITY;
  }

  /** As {@link #solve}, ignoring the upper limits. */
  double solveWithoutLimits(WhitenedPhotometry galaxy, double[] columns) {
    unitUjy = galaxy.unitUjy();
    whiten(galaxy, columns);
    accumulateGaussian(galaxy);
    rigidAmplitude = coefficients[0] / normal[0];
    if (!(rigidAmplitude > 0 && rigidAmplitude < Double.POSITIVE_INFINITY)) {
      return Double.POSITIVE_INFINITY;
    }
    eliminate();
    double determinant = 1;
    for (int j = 1; j < terms; j++) {
      determinant *= normal[j * terms + j] * rigidAmplitude * rigidAmplitude;
    }
    lnDeterminant = terms == 1 ? 0 : Math.log(determinant);
    predict(galaxy, columns);
    chi2 = gaussianChi2(galaxy);
    return likelihood.cost(chi2, lnDeterminant, galaxy.count()) / galaxy.temperatureFactor();
  }

  /** The misfit, including what the modes and upper limits cost. */
  public double chi2() {
    return chi2;
  }

  /** The amplitude of the template alone, by which its luminosity is judged. */
  public double rigidAmplitudeUjy() {
    return rigidAmplitude * unitUjy;
  }

  /** The amplitude of the template (term 0) or of a mode. */
  public double coefficientUjy(int term) {
    return coefficients[term] * unitUjy;
  }

  /** The posterior covariance of the coefficients, row by row. */
  public void covarianceUjy2(double[] out) {
    for (int k = 0; k < terms; k++) {
      Arrays.fill(row, 0);
      row[k] = unitUjy * unitUjy;
      substitute(row);
      System.arraycopy(row, 0, out, k * terms, terms);
    }
  }

  /** Coefficients drawn from their posterior; the template's own is positive. */
  double[] drawUjy(SplittableRandom random) {
    double[] drawn = new double[terms];
    do {
      for (int j = terms - 1; j >= 0; j--) {
        row[j] = random.nextGaussian() / Math.sqrt(normal[j * terms + j]);
        for (int k = j + 1; k < terms; k++) {
          row[j] -= normal[k * terms + j] * row[k];
        }
        drawn[j] = (coefficients[j] + row[j]) * unitUjy;
      }
    } while (drawn[0] <= 0 && coefficients[0] > 0);
    return drawn;
  }

  private void whiten(WhitenedPhotometry galaxy, double[] columns) {
    int[] bands = galaxy.bands();
    for (int j = 0; j < terms; j++) {
      double[] term = design[j];
      for (int i = 0; i < bands.length; i++) {
        term[i] = galaxy.weights()[i] * columns[j * bandCount + bands[i]];
      }
    }
  }

  private void accumulateGaussian(WhitenedPhotometry galaxy) {
    if (terms == 4) {
      accumulateFourTerms(galaxy.signals(), galaxy.gaussianCount());
      return;
    }
    for (int j = 0; j < terms; j++) {
      coefficients[j] = Vectors.dot(design[j], galaxy.signals(), galaxy.gaussianCount());
      for (int k = 0; k <= j; k++) {
        normal[j * terms + k] = Vectors.dot(design[j], design[k], galaxy.gaussianCount());
      }
    }
  }

  /** The same sums in one pass, for the three modes that training gives. */
  private void accumulateFourTerms(double[] signals, int count) {
    double y0 = 0;
    double y1 = 0;
    double y2 = 0;
    double y3 = 0;
    double a00 = 0;
    double a10 = 0;
    double a11 = 0;
    double a20 = 0;
    double a21 = 0;
    double a22 = 0;
    double a30 = 0;
    double a31 = 0;
    double a32 = 0;
    double a33 = 0;
    for (int i = 0; i < count; i++) {
      double f0 = design[0][i];
      double f1 = design[1][i];
      double f2 = design[2][i];
      double f3 = design[3][i];
      y0 += f0 * signals[i];
      y1 += f1 * signals[i];
      y2 += f2 * signals[i];
      y3 += f3 * signals[i];
      a00 += f0 * f0;
      a10 += f1 * f0;
      a11 += f1 * f1;
      a20 += f2 * f0;
      a21 += f2 * f1;
      a22 += f2 * f2;
      a30 += f3 * f0;
      a31 += f3 * f1;
      a32 += f3 * f2;
      a33 += f3 * f3;
    }
    coefficients[0] = y0;
    coefficients[1] = y1;
    coefficients[2] = y2;
    coefficients[3] = y3;
    normal[0] = a00;
    normal[4] = a10;
    normal[5] = a11;
    normal[8] = a20;
    normal[9] = a21;
    normal[10] = a22;
    normal[12] = a30;
    normal[13] = a31;
    normal[14] = a32;
    normal[15] = a33;
  }

  /** Adds each limit's -2 ln Phi(limit - model), expanded to second order about the prediction. */
  private void accumulateLimits(WhitenedPhotometry galaxy) {
    for (int i = galaxy.gaussianCount(); i < galaxy.count(); i++) {
      UpperLimit parabola = UpperLimit.around(galaxy.signals()[i], predicted[i]);
      for (int j = 0; j < terms; j++) {
        coefficients[j] += design[j][i] * parabola.weightedSignal();
        for (int k = 0; k <= j; k++) {
          normal[j * terms + k] += parabola.curvature() * design[j][i] * design[k][i];
        }
      }
    }
  }

  /** Adds the modes' prior, factors the lower triangle as L D L^T in place, and solves. */
  private void eliminate() {
    for (int j = 1; j < terms; j++) {
      normal[j * terms + j] += 1 / (rigidAmplitude * rigidAmplitude);
    }
    for (int j = 0; j < terms; j++) {
      for (int k = 0; k <= j; k++) {
        double sum = normal[j * terms + k];
        for (int m = 0; m < k; m++) {
          sum -= normal[j * terms + m] * normal[k * terms + m] * normal[m * terms + m];
        }
        normal[j * terms + k] = k == j ? sum : sum / normal[k * terms + k];
      }
    }
    substitute(coefficients);
  }

  private void substitute(double[] vector) {
    for (int j = 1; j < terms; j++) {
      for (int k = 0; k < j; k++) {
        vector[j] -= normal[j * terms + k] * vector[k];
      }
    }
    for (int j = terms - 1; j >= 0; j--) {
      vector[j] /= normal[j * terms + j];
      for (int k = j + 1; k < terms; k++) {
        vector[j] -= normal[k * terms + j] * vector[k];
      }
    }
  }

  /** From the residuals, since F_OO - F_OT^2 / F_TT cancels at high signal to noise. */
  private double gaussianChi2(WhitenedPhotometry galaxy) {
    double sum = 0;
    for (int i = 0; i < galaxy.gaussianCount(); i++) {
      double residual = galaxy.signals()[i] - predicted[i];
      sum += residual * residual;
    }
    for (int j = 1; j < terms; j++) {
      sum += coefficients[j] * coefficients[j] / (rigidAmplitude * rigidAmplitude);
    }
    return sum;
  }

  private void predict(WhitenedPhotometry galaxy, double[] columns) {
    int[] bands = galaxy.bands();
    Arrays.fill(predicted, 0);
    for (int j = 0; j < terms; j++) {
      for (int i = 0; i < bands.length; i++) {
        predicted[i] += coefficients[j] * columns[j * bandCount + bands[i]];
      }
    }
    for (int i = 0; i < bands.length; i++) {
      predicted[i] *= galaxy.weights()[i];
    }
  }
}
