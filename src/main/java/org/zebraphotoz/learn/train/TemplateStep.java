package org.zebraphotoz.learn.train;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.zebraphotoz.spectra.BandWeights;

/**
 * One Gauss-Newton step for all the curves of one template: the regularised system of Feldmann et
 * al. (2006), generalised. Unknowns are ordered by knot, which makes it banded.
 */
final class TemplateStep {
  private static final int COUNT = Curves.COUNT;
  private static final int SIZE = Curves.KNOTS * COUNT;
  private static final double LARGEST_STEP = 0.3;

  /** The curves' prior has correlation exp(-distance / this) in ln(wavelength). */
  private static final double CORRELATION_LENGTH = 1.5;

  private final BandedSystem system;
  private final double[] gradient = new double[SIZE];

  /** By band: how the gradient changes with that band's flux, and the step that answers it. */
  private final double[][] couplings;

  private final double[][] responses;
  private final double[] step;

  /** The sigma of each curve about {@code centre} is in {@code amplitudes}. */
  TemplateStep(
      Problem problem,
      int template,
      List<Moments> moments,
      Curves curves,
      Curves centre,
      double[] amplitudes) {
    this.system = new BandedSystem(SIZE, (problem.reach + 1) * COUNT - 1);
    this.couplings = new double[problem.bandCount()][SIZE];
    for (Moments sums : moments) {
      for (int b = 0; b < problem.bandCount(); b++) {
        if (sums.product(b, 0, 0) > 0) {
          addBand(sums, b, problem.shares(sums.node, b, template));
        }
      }
    }
    for (int curve = 0; curve < COUNT; curve++) {
      addPrior(curve, curves.values()[curve], centre.values()[curve], amplitudes[curve]);
    }
    system.factor();
    this.step = system.solve(gradient);
    this.responses = Arrays.stream(couplings).map(system::solve).toArray(double[][]::new);
  }

  /** Removes this template's unknowns from the equations of the zero points (Schur complement). */
  void eliminateFrom(DMatrixRMaj matrix, DMatrixRMaj rightSide) {
    for (int b = 0; b < couplings.length; b++) {
      rightSide.add(b, 0, -dot(couplings[b], step));
      for (int c = 0; c < couplings.length; c++) {
        matrix.add(b, c, -dot(couplings[b], responses[c]));
      }
    }
  }

  /**
   * Takes the step, given the share by which the model rises in each band.
   *
   * @param momentum the last step, of which the share {@code memory} is added; it becomes this one
   */
  void apply(Curves curves, double[] rises, double[] momentum, double memory) {
    for (int i = 0; i < SIZE; i++) {
      double change = step[i];
      for (int b = 0; b < rises.length; b++) {
        change -= responses[b][i] * rises[b];
      }
      momentum[i] = Math.max(-LARGEST_STEP, Math.min(LARGEST_STEP, change + memory * momentum[i]));
      curves.values()[i % COUNT][i / COUNT] += momentum[i];
    }
  }

  private void addBand(Moments sums, int band, BandWeights shares) {
    // Evolution acts as the shape does, times the lever.
    double[] block = new double[COUNT * COUNT];
    for (int i = 0; i < block.length; i++) {
      int j = i / COUNT;
      int l = i % COUNT;
      block[i] =
          sums.product(band, j % Curves.TERMS, l % Curves.TERMS)
              * (j == Curves.EVOLUTION ? sums.lever : 1)
              * (l == Curves.EVOLUTION ? sums.lever : 1);
    }
    double[] missed = new double[Curves.TERMS];
    double[] predicted = new double[Curves.TERMS];
    for (int j = 0; j < Curves.TERMS; j++) {
      missed[j] = sums.missed(band, j);
      predicted[j] = sums.product(band, j, 0) * sums.columns[band];
    }
    double[] fluxes = new double[shares.weights().length];
    for (int n = 0; n < fluxes.length; n++) {
      int knot = shares.from() + n;
      fluxes[n] = shares.weights()[n] * sums.gains[knot];
      addVector(gradient, knot, fluxes[n], missed, sums.lever);
      addVector(couplings[band], knot, fluxes[n], predicted, sums.lever);
      for (int m = 0; m <= n; m++) {
        double both = fluxes[n] * fluxes[m];
        for (int j = 0; j < COUNT; j++) {
          int last = m == n ? j : COUNT - 1;
          for (int l = 0; l <= last; l++) {
            system.add(
                knot * COUNT + j, (shares.from() + m) * COUNT + l, both * block[j * COUNT + l]);
          }
        }
      }
    }
  }

  /** Adds sums over the coefficients, times the change of the model flux with each curve. */
  private static void addVector(
      double[] vector, int knot, double flux, double[] byTerm, double lever) {
    for (int j = 0; j < Curves.TERMS; j++) {
      vector[knot * COUNT + j] += flux * byTerm[j];
    }
    vector[knot * COUNT + Curves.EVOLUTION] += flux * byTerm[0] * lever;
  }

  /** An exponential correlation has a tridiagonal inverse: each knot depends on the one before. */
  private void addPrior(int curve, double[] values, double[] centre, double amplitude) {
    double memory = Math.exp(-Curves.KNOT_STEP / CORRELATION_LENGTH);
    double precision = 1 / (amplitude * amplitude);
    system.add(curve, curve, precision);
    gradient[curve] -= precision * (values[0] - centre[0]);
    precision /= 1 - memory * memory;
    for (int knot = 1; knot < Curves.KNOTS; knot++) {
      int here = knot * COUNT + curve;
      int before = here - COUNT;
      double surprise =
          values[knot] - centre[knot] - memory * (values[knot - 1] - centre[knot - 1]);
      system.add(here, here, precision);
      system.add(here, before, -precision * memory);
      system.add(before, before, precision * memory * memory);
      gradient[here] -= precision * surprise;
      gradient[before] += precision * memory * surprise;
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
