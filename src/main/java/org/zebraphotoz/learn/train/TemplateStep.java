package org.zebraphotoz.learn.train;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.zebraphotoz.spectra.BandWeights;

/**
 * Gauss-Newton steps for all the curves of one template: the regularised system of Feldmann et al.
 * (2006), generalised. Unknowns are ordered by knot, which makes it banded.
 *
 * <p>The system is costly and changes slowly, so it serves for several steps. Each has its own
 * gradient, so they lead to the same optimum. Not thread-safe.
 */
final class TemplateStep {
  private static final int COUNT = TemplateCurves.COUNT;
  private static final int SIZE = TemplateCurves.KNOTS * COUNT;
  private static final double LARGEST_STEP = 0.3;

  /** The curves' prior has correlation exp(-distance / this) in ln(wavelength). */
  private static final double CORRELATION_LENGTH = 1.5;

  /** Such a correlation has a tridiagonal inverse: each knot depends on the one before. */
  private static final double MEMORY = Math.exp(-TemplateCurves.KNOT_STEP / CORRELATION_LENGTH);

  private final CurvePriorWidths priorWidthScale;
  private final BandedSystem system;

  /** The gradient, and its change with each band's flux; both divided by the Cholesky factor. */
  private final double[] gradient = new double[SIZE];

  private final double[][] couplings;

  TemplateStep(
      TrainingSet problem, List<SufficientStatistics> moments, CurvePriorWidths priorWidthScale) {
    this.priorWidthScale = priorWidthScale;
    this.system = new BandedSystem(SIZE, (problem.reach + 1) * COUNT - 1);
    this.couplings = new double[problem.bandCount()][SIZE];
    double[][] rows = new double[COUNT][(problem.reach + 1) * COUNT];
    for (SufficientStatistics sums : moments) {
      for (int b = 0; b < couplings.length; b++) {
        if (sums.product(b, 0, 0) > 0) {
          addBand(sums, b, rows);
        }
      }
    }
    for (int i = 0; i < SIZE; i++) {
      double precision = precision(i);
      system.add(i, i, precision);
      if (i >= COUNT) {
        system.add(i, i - COUNT, -precision * MEMORY);
        system.add(i - COUNT, i - COUNT, precision * MEMORY * MEMORY);
      }
    }
    system.factor();
    Arrays.stream(couplings).forEach(system::forward);
  }

  /** Removes this template's unknowns from the matrix of the zero points (Schur complement). */
  void eliminateFrom(DMatrixRMaj matrix) {
    for (int b = 0; b < couplings.length; b++) {
      for (int c = 0; c < couplings.length; c++) {
        matrix.add(b, c, -dot(couplings[b], couplings[c]));
      }
    }
  }

  /**
   * Finds the gradient, and removes this template's unknowns from the zero points' right side.
   *
   * @param centre where the curves are expected
   */
  void aim(
      List<SufficientStatistics> moments,
      TemplateCurves curves,
      TemplateCurves centre,
      DMatrixRMaj rightSide) {
    Arrays.fill(gradient, 0);
    double[] missed = new double[TemplateCurves.TERMS];
    for (SufficientStatistics sums : moments) {
      for (int b = 0; b < couplings.length; b++) {
        for (int j = 0; j < missed.length; j++) {
          missed[j] = sums.missed(b, j);
        }
        spread(sums, b, missed, gradient);
      }
    }
    IntToDoubleFunction offset =
        i -> curves.values()[i % COUNT][i / COUNT] - centre.values()[i % COUNT][i / COUNT];
    for (int i = 0; i < SIZE; i++) {
      double pull =
          precision(i)
              * (offset.applyAsDouble(i)
                  - (i < COUNT ? 0 : MEMORY * offset.applyAsDouble(i - COUNT)));
      gradient[i] -= pull;
      if (i >= COUNT) {
        gradient[i - COUNT] += MEMORY * pull;
      }
    }
    system.forward(gradient);
    for (int b = 0; b < couplings.length; b++) {
      rightSide.add(b, 0, -dot(couplings[b], gradient));
    }
  }

  /**
   * Takes the step that was aimed, given the share by which the model rises in each band.
   *
   * @param momentum the last step, of which the share {@code memory} is added; it becomes this one
   */
  void apply(TemplateCurves curves, double[] rises, double[] momentum, double memory) {
    for (int b = 0; b < rises.length; b++) {
      for (int i = 0; i < SIZE; i++) {
        gradient[i] -= couplings[b][i] * rises[b];
      }
    }
    system.backward(gradient);
    for (int i = 0; i < SIZE; i++) {
      momentum[i] =
          Math.max(-LARGEST_STEP, Math.min(LARGEST_STEP, gradient[i] + memory * momentum[i]));
      curves.values()[i % COUNT][i / COUNT] += momentum[i];
    }
  }

  private void addBand(SufficientStatistics sums, int band, double[][] rows) {
    double[] predicted = new double[TemplateCurves.TERMS];
    Arrays.setAll(predicted, j -> sums.product(band, j, 0) * sums.columns[band]);
    spread(sums, band, predicted, couplings[band]);
    BandWeights shares = sums.shares.get(band);
    double[] block = new double[COUNT];
    for (int j = 0; j < COUNT; j++) {
      // Evolution acts as the shape does, times the lever.
      for (int l = 0; l < COUNT; l++) {
        block[l] =
            sums.product(band, j % TemplateCurves.TERMS, l % TemplateCurves.TERMS)
                * (j == TemplateCurves.EVOLUTION ? sums.evolutionFactor : 1)
                * (l == TemplateCurves.EVOLUTION ? sums.evolutionFactor : 1);
      }
      for (int n = 0; n < shares.weights().length; n++) {
        int knot = shares.from() + n;
        double flux = shares.weights()[n] * sums.gains[knot];
        for (int l = 0; l < COUNT; l++) {
          rows[j][n * COUNT + l] = flux * block[l];
        }
        system.addToDiagonal(knot * COUNT + j, shares.from() * COUNT, flux, rows[j]);
      }
    }
  }

  /** Adds sums over the coefficients, times the change of a band's model flux with each unknown. */
  private static void spread(
      SufficientStatistics sums, int band, double[] byTerm, double[] vector) {
    BandWeights shares = sums.shares.get(band);
    for (int n = 0; n < shares.weights().length; n++) {
      int knot = shares.from() + n;
      double flux = shares.weights()[n] * sums.gains[knot];
      for (int j = 0; j < TemplateCurves.TERMS; j++) {
        vector[knot * COUNT + j] += flux * byTerm[j];
      }
      vector[knot * COUNT + TemplateCurves.EVOLUTION] += flux * byTerm[0] * sums.evolutionFactor;
    }
  }

  /** The prior's inverse variance of an unknown, given the one at the knot before. */
  private double precision(int unknown) {
    double sigma = priorWidthScale.of(unknown % COUNT);
    return 1 / (sigma * sigma * (unknown < COUNT ? 1 : 1 - MEMORY * MEMORY));
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
