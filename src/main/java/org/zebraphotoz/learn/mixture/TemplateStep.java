package org.zebraphotoz.learn.mixture;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.zebraphotoz.spectra.BandWeights;
import org.zebraphotoz.support.Vectors;

/**
 * Gauss-Newton steps for all the curves of one template, which generalise the regularised system of
 * Feldmann et al. (2006, MNRAS 372, 565):
 *
 * <pre>(J^T W J + P) step = J^T W residuals - P (curves - prior mean),</pre>
 *
 * where J is the change of the model fluxes with each knot, and P the precision of an
 * Ornstein-Uhlenbeck prior on each curve. Unknowns are ordered by knot, which makes the system
 * banded.
 *
 * <p>The matrix is costly and changes slowly, so one factorisation serves for several steps. Each
 * has its own gradient, so they lead to the same optimum. Not thread-safe.
 */
final class TemplateStep {
  private static final int COUNT = TemplateCurves.COUNT;
  private static final int SIZE = TemplateCurves.KNOTS * COUNT;
  private static final double LARGEST_STEP = 0.3;

  /** The curves' prior has correlation exp(-distance / this) in ln(wavelength). */
  private static final double CORRELATION_LENGTH = 1.5;

  /** Between neighbouring knots. The process is Markov, so its precision matrix is tridiagonal. */
  private static final double KNOT_CORRELATION =
      Math.exp(-TemplateCurves.KNOT_STEP / CORRELATION_LENGTH);

  private final CurvePriorWidths priorWidths;
  private final BandedSystem system;

  /** The gradient, and its change with each band's flux; both divided by the Cholesky factor. */
  private final double[] gradient = new double[SIZE];

  private final double[][] couplings;

  TemplateStep(
      TrainingSet trainingSet,
      List<SufficientStatistics> statistics,
      CurvePriorWidths priorWidths) {
    this.priorWidths = priorWidths;
    this.system = new BandedSystem(SIZE, (trainingSet.halfBandwidth + 1) * COUNT - 1);
    this.couplings = new double[trainingSet.bandCount()][SIZE];
    double[][] rows = new double[COUNT][(trainingSet.halfBandwidth + 1) * COUNT];
    for (SufficientStatistics sums : statistics) {
      for (int b = 0; b < sums.bandCount(); b++) {
        if (sums.product(b, 0, 0) > 0) {
          addBand(sums, b, rows);
        }
      }
    }
    for (int i = 0; i < SIZE; i++) {
      double precision = precision(i);
      system.add(i, i, precision);
      if (i >= COUNT) {
        system.add(i, i - COUNT, -precision * KNOT_CORRELATION);
        system.add(i - COUNT, i - COUNT, precision * KNOT_CORRELATION * KNOT_CORRELATION);
      }
    }
    system.factor();
    system.forward(couplings);
  }

  /** Removes this template's unknowns from the matrix of the zero points (Schur complement). */
  void eliminateFrom(DMatrixRMaj matrix) {
    for (int b = 0; b < couplings.length; b++) {
      for (int c = 0; c < couplings.length; c++) {
        matrix.add(b, c, -Vectors.dot(couplings[b], couplings[c]));
      }
    }
  }

  /**
   * Finds the gradient, and removes this template's unknowns from the zero points' right side.
   *
   * @param priorMean the mean of the curves' prior
   */
  void computeGradient(
      List<SufficientStatistics> statistics,
      TemplateCurves curves,
      TemplateCurves priorMean,
      DMatrixRMaj rightSide) {
    Arrays.fill(gradient, 0);
    double[] residualSum = new double[TemplateCurves.TERMS];
    for (SufficientStatistics sums : statistics) {
      for (int b = 0; b < sums.bandCount(); b++) {
        for (int j = 0; j < residualSum.length; j++) {
          residualSum[j] = sums.residualSum(b, j);
        }
        addJacobianProduct(sums, b, residualSum, gradient);
      }
    }
    IntToDoubleFunction offset =
        i -> curves.values()[i % COUNT][i / COUNT] - priorMean.values()[i % COUNT][i / COUNT];
    for (int i = 0; i < SIZE; i++) {
      double priorGradient =
          precision(i)
              * (offset.applyAsDouble(i)
                  - (i < COUNT ? 0 : KNOT_CORRELATION * offset.applyAsDouble(i - COUNT)));
      gradient[i] -= priorGradient;
      if (i >= COUNT) {
        gradient[i - COUNT] += KNOT_CORRELATION * priorGradient;
      }
    }
    system.forward(gradient);
    for (int b = 0; b < couplings.length; b++) {
      rightSide.add(b, 0, -Vectors.dot(couplings[b], gradient));
    }
  }

  /**
   * Takes the step of the last gradient, given the zero points' step in ln(model flux).
   *
   * @param momentum the last step, of which the share {@code momentumFactor} is added; it becomes
   *     this one
   */
  void apply(
      TemplateCurves curves, double[] zeroPointSteps, double[] momentum, double momentumFactor) {
    for (int b = 0; b < zeroPointSteps.length; b++) {
      for (int i = 0; i < SIZE; i++) {
        gradient[i] -= couplings[b][i] * zeroPointSteps[b];
      }
    }
    system.backward(gradient);
    for (int i = 0; i < SIZE; i++) {
      momentum[i] =
          Math.max(
              -LARGEST_STEP, Math.min(LARGEST_STEP, gradient[i] + momentumFactor * momentum[i]));
      curves.values()[i % COUNT][i / COUNT] += momentum[i];
    }
  }

  private void addBand(SufficientStatistics sums, int band, double[][] rows) {
    double[] modelSum = new double[TemplateCurves.TERMS];
    Arrays.setAll(modelSum, j -> sums.product(band, j, 0) * sums.columns[band]);
    addJacobianProduct(sums, band, modelSum, couplings[sums.firstBand + band]);
    BandWeights knotFluxes = sums.knotFluxes.get(band);
    double[] block = new double[COUNT];
    for (int j = 0; j < COUNT; j++) {
      // Evolution acts as the shape does, times the evolution factor.
      for (int l = 0; l < COUNT; l++) {
        block[l] =
            sums.product(band, j % TemplateCurves.TERMS, l % TemplateCurves.TERMS)
                * (j == TemplateCurves.EVOLUTION ? sums.evolutionFactor : 1)
                * (l == TemplateCurves.EVOLUTION ? sums.evolutionFactor : 1);
      }
      for (int n = 0; n < knotFluxes.weights().length; n++) {
        int knot = knotFluxes.from() + n;
        double flux = knotFluxes.weights()[n] * sums.gains[knot];
        for (int l = 0; l < COUNT; l++) {
          rows[j][n * COUNT + l] = flux * block[l];
        }
        system.addToDiagonal(knot * COUNT + j, knotFluxes.from() * COUNT, flux, rows[j]);
      }
    }
  }

  /** Adds J^T times some sums by term, for one band. */
  private static void addJacobianProduct(
      SufficientStatistics sums, int band, double[] byTerm, double[] vector) {
    BandWeights knotFluxes = sums.knotFluxes.get(band);
    for (int n = 0; n < knotFluxes.weights().length; n++) {
      int knot = knotFluxes.from() + n;
      double flux = knotFluxes.weights()[n] * sums.gains[knot];
      for (int j = 0; j < TemplateCurves.TERMS; j++) {
        vector[knot * COUNT + j] += flux * byTerm[j];
      }
      vector[knot * COUNT + TemplateCurves.EVOLUTION] += flux * byTerm[0] * sums.evolutionFactor;
    }
  }

  /** The prior's inverse variance of an unknown, given the one at the knot before. */
  private double precision(int unknown) {
    double sigma = priorWidths.of(unknown % COUNT);
    return 1 / (sigma * sigma * (unknown < COUNT ? 1 : 1 - KNOT_CORRELATION * KNOT_CORRELATION));
  }
}
