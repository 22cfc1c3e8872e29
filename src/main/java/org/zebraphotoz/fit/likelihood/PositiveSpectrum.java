package org.zebraphotoz.fit.likelihood;

import java.util.Arrays;
import java.util.List;
import org.zebraphotoz.spectra.BandWeights;

/**
 * Makes a fitted spectrum positive, and keeps its flux in every band. Scatter modes are linear, so
 * they can take a spectrum below zero where no band holds it.
 *
 * <p>Below a knee k, a tenth of the template's own level, a value s becomes k^2 / (2 k - s), which
 * joins smoothly and stays positive. Each band is then brought back to its flux by iterative
 * scaling (Darroch and Ratcliff 1972), which finds the nearest such spectrum in relative entropy.
 */
final class PositiveSpectrum {
  private static final double KNEE = 0.1;
  private static final double TOLERANCE = 1e-4;
  private static final int MOST_PASSES = 300;

  /** A band whose fitted flux is not positive is brought to this share of the template's. */
  private static final double LEAST_FLUX = 1e-3;

  private PositiveSpectrum() {}

  /** Mends amplitudes in place. The spectrum is their product with the template, bin by bin. */
  static void mend(double[] amplitudes, double[] template, List<BandWeights> bands) {
    double[] fitted = bands.stream().mapToDouble(band -> band.flux(template, amplitudes)).toArray();
    double[] rigid = bands.stream().mapToDouble(band -> band.flux(template)).toArray();
    double level = Arrays.stream(fitted).map(Math::abs).sum() / Arrays.stream(rigid).sum();
    double knee = KNEE * level;
    Arrays.setAll(
        amplitudes,
        k -> amplitudes[k] < knee ? knee * knee / (2 * knee - amplitudes[k]) : amplitudes[k]);
    double worst = Double.POSITIVE_INFINITY;
    for (int pass = 0; pass < MOST_PASSES && worst > TOLERANCE; pass++) {
      worst = 0;
      for (int b = 0; b < fitted.length; b++) {
        double wanted = fitted[b] > 0 ? fitted[b] : LEAST_FLUX * level * rigid[b];
        double lnRatio = Math.log(wanted / bands.get(b).flux(template, amplitudes));
        if (Double.isFinite(lnRatio) && Math.abs(lnRatio) > TOLERANCE) {
          scale(amplitudes, bands.get(b), lnRatio);
          worst = Math.max(worst, Math.abs(lnRatio));
        }
      }
    }
  }

  private static void scale(double[] amplitudes, BandWeights band, double lnRatio) {
    double[] weights = band.weights();
    double peak = Arrays.stream(weights).max().orElseThrow();
    for (int k = 0; k < weights.length; k++) {
      amplitudes[band.from() + k] *= Math.exp(lnRatio * weights[k] / peak);
    }
  }
}
